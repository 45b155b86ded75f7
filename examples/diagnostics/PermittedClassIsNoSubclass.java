// key: compiler.err.invalid.permits.clause
// rule: A permits clause names direct subclasses, each once.
// jls: 8.1.6

sealed class Shape permits Circle {}

final class Circle {}
