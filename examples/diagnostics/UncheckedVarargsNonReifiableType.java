// key: compiler.warn.unchecked.varargs.non.reifiable.type
// rule: The array of a variable arity parameter cannot check elements of a type that is erased.
// jls: 8.4.1
// options: -Xlint:unchecked

class Printer {
    <T> void print(T... items) {}
}
