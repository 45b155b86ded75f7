// key: compiler.err.duplicate.uses
// rule: A service may be named in only one uses directive.
// jls: 7.7.3

module m {
    uses java.lang.Runnable;
    uses java.lang.Runnable;
}
