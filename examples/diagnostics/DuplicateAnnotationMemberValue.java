// key: compiler.err.duplicate.annotation.member.value
// rule: An annotation gives each element at most one value.
// jls: 9.7.1

@Deprecated(since = "9", since = "10") class Tool {}
