// key: compiler.err.non.canonical.constructor.invoke.another.constructor
// rule: Every constructor of a record but the canonical one calls this(…).
// jls: 8.10.4

record Point(int x) {
    Point() {}
}
