// key: compiler.err.no.annotation.member
// rule: An annotation gives values only to the elements that its interface declares.
// jls: 9.7.1

@Deprecated(hashCode = 1) class Tool {}
