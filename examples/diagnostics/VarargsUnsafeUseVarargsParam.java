// key: compiler.warn.varargs.unsafe.use.varargs.param
// rule: A @SafeVarargs method should not let other code reach its array.
// jls: 9.6.4.7
// options: -Xlint:varargs

class Arrays {
    @SafeVarargs static <T> T[] of(T... items) {
        return items;
    }
}
