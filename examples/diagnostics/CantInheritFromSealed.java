// key: compiler.err.cant.inherit.from.sealed
// rule: Only the classes that a sealed class permits can extend it.
// jls: 8.1.6

sealed interface Shape permits Circle {}

record Circle() implements Shape {}

record Square() implements Shape {}
