// key: compiler.err.non.sealed.sealed.or.final.expected
// rule: A direct subclass of a sealed class is final, sealed or non-sealed.
// jls: 8.1.1.2

sealed class Shape {}

class Circle extends Shape {}
