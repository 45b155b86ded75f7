// key: compiler.err.invalid.accessor.method.in.record
// rule: An accessor is a public instance method that returns the component's type, with no type parameters or throws clause.
// jls: 8.10.3

record Point(int x) {
    int x() {
        return x;
    }
}
