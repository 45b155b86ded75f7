// key: compiler.err.varargs.invalid.trustme.anno
// rule: @SafeVarargs is for variable arity methods that cannot be overridden.
// jls: 9.6.4.7

class Printer {
    @SafeVarargs <T> void print(T... items) {}
}
