// key: compiler.err.sealed.class.must.have.subclasses
// rule: A sealed class has at least one permitted subclass.
// jls: 8.1.6

sealed class Shape {}
