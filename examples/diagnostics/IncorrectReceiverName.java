// key: compiler.err.incorrect.receiver.name
// rule: The receiver parameter of a method is named this.
// jls: 8.4

class Outer {
    class Inner {
        void run(Inner Outer.this) {}
    }
}
