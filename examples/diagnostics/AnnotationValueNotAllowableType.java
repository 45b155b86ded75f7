// key: compiler.err.annotation.value.not.allowable.type
// rule: Values in braces are for an element of an array type.
// jls: 9.7.1

@Deprecated(since = {"9"}) class Tool {}
