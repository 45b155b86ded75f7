// key: compiler.err.anonymous.diamond.method.does.not.override.superclass
// rule: In an anonymous class with inferred type arguments, every method that is not private overrides one.
// jls: 15.9.5

class Box<T> {
    Box<String> box = new Box<>() {
        void open() {}
    };
}
