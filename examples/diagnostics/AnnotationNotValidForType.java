// key: compiler.err.annotation.not.valid.for.type
// rule: An annotation is a value only for an element of that annotation type.
// jls: 9.7.1

@SuppressWarnings(@Deprecated) class Tool {}
