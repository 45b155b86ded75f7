// key: compiler.err.local.classes.cant.extend.sealed
// rule: A local or anonymous class cannot be a direct subclass of a sealed class.
// jls: 14.3

sealed interface Shape {
    record Circle() implements Shape {}
    static void draw() {
        final class Blob implements Shape {}
    }
}
