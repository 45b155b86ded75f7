// key: compiler.err.module.not.found
// rule: A required module must be observable.
// jls: 7.7.1

module m {
    requires no.such.library;
}
