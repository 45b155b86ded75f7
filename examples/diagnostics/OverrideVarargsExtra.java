// key: compiler.warn.override.varargs.extra
// rule: A method that overrides one of variable arity should have variable arity too.
// jls: 8.4.8.1
// options: -Xlint:overrides

class Printer {
    void print(int... values) {}
}

class Plotter extends Printer {
    void print(int[] values) {}
}
