// key: compiler.err.already.defined.in.clinit
// rule: Two local declarations in one scope of an initializer cannot share a name.
// jls: 6.4

class Setup {
    static {
        class Step {}
        class Step {}
    }
}
