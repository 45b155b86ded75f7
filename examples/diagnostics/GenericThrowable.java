// key: compiler.err.generic.throwable
// rule: An exception class cannot be generic, because a catch clause cannot test type arguments.
// jls: 8.1.2

class Failure<T> extends Exception {}
