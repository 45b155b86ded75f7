// key: compiler.err.recursive.ctor.invocation
// rule: A constructor cannot call itself, directly or through others.
// jls: 8.8.7

class Loop {
    Loop() {
        this();
    }
}
