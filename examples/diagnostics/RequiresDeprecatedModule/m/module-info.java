// key: compiler.warn.has.been.deprecated.module
// rule: A required module is deprecated.
// jls: 9.6.4.6
// options: --module-source-path . -Xlint:deprecation

module m {
    requires old;
}
