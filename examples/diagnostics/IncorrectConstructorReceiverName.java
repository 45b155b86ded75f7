// key: compiler.err.incorrect.constructor.receiver.name
// rule: The receiver parameter of a constructor is named after the enclosing class: Outer.this.
// jls: 8.4

class Outer {
    class Inner {
        Inner(Outer this) {}
    }
}
