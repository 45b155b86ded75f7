// key: compiler.err.override.meth
// rule: A final method cannot be overridden, nor a static one by an instance method.
// jls: 8.4.3.3

class Lock {
    final void open() {}
}

class Pick extends Lock {
    void open() {}
}
