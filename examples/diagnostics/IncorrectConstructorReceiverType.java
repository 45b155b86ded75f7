// key: compiler.err.incorrect.constructor.receiver.type
// rule: The receiver parameter of a constructor has the type of the enclosing class.
// jls: 8.4

class Outer {
    class Inner {
        Inner(Object Outer.this) {}
    }
}
