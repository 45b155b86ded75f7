// key: compiler.err.override.incompatible.ret
// rule: An overriding method returns the same type as the overridden one, or a subtype of it.
// jls: 8.4.8.3

class Counter {
    int count() {
        return 0;
    }
}

class BigCounter extends Counter {
    long count() {
        return 0;
    }
}
