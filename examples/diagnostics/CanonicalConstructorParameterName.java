// key: compiler.err.invalid.canonical.constructor.in.record
// rule: A canonical constructor has the components' names and types, is as accessible as the record, and calls no other constructor.
// jls: 8.10.4

record Point(int x) {
    Point(int y) {
        this.x = y;
    }
}
