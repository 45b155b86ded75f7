// key: compiler.warn.has.been.deprecated.for.removal.module
// rule: A required module is going to be removed.
// jls: 9.6.4.6

module m {
    requires jdk.jsobject;
}
