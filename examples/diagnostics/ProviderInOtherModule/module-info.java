// key: compiler.err.service.implementation.not.in.right.module
// rule: A module can provide only its own classes.
// jls: 7.7.4

module m {
    provides java.lang.Runnable with java.lang.Thread;
}
