// key: compiler.err.invalid.supertype.record
// rule: Only records extend Record.
// jls: 8.1.4

class Point extends Record {}
