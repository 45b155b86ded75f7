// key: compiler.err.expression.not.allowable.as.annotation.value
// rule: The value of an annotation's element is not computed at run time.
// jls: 9.7.1

@Deprecated(since = "9".trim()) class Tool {}
