// key: compiler.warn.override.varargs.missing
// rule: A method that overrides one with an array parameter should take an array too.
// jls: 8.4.8.1
// options: -Xlint:overrides

class Printer {
    void print(int[] values) {}
}

class Plotter extends Printer {
    void print(int... values) {}
}
