// key: compiler.err.cant.inherit.diff.arg
// rule: A class cannot have one generic interface as a supertype with two different lists of type arguments.
// jls: 8.1.5

interface Source<T> {}

class Text implements Source<String> {}

class Digits extends Text implements Source<Integer> {}
