// key: compiler.err.array.and.varargs
// rule: A variable arity parameter is an array, so it does not make a different signature.
// jls: 8.4.2

class Printer {
    void print(int[] values) {}
    void print(int... values) {}
}
