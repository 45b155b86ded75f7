// key: compiler.err.static.declaration.not.allowed.in.inner.classes
// rule: Before Java 16, an inner class cannot declare an enum, which is static.
// jls: 8.1.3
// options: --release 11

class Outer {
    class Inner {
        enum Level {
            LOW
        }
    }
}
