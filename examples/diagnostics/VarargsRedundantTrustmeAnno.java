// key: compiler.warn.varargs.redundant.trustme.anno
// rule: An array of a reifiable type checks its elements, so it needs no @SafeVarargs.
// jls: 9.6.4.7
// options: -Xlint:varargs

class Printer {
    @SafeVarargs static void print(String... words) {}
}
