// key: compiler.warn.missing.deprecated.annotation
// rule: What a doc comment deprecates should also be marked @Deprecated.
// jls: 9.6.4.6
// options: -Xlint:dep-ann

/** @deprecated Send mail. */
class Fax {}
