// key: compiler.err.icls.cant.have.static.decl
// rule: Before Java 16, the only static members of an inner class are constants.
// jls: 8.1.3
// options: --release 11

class Outer {
    class Inner {
        static int count;
    }
}
