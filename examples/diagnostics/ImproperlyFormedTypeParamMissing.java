// key: compiler.err.improperly.formed.type.param.missing
// rule: A generic inner class of a parameterized type needs type arguments too.
// jls: 4.8

class Outer<T> {
    class Inner<U> {}
    Outer<String>.Inner inner;
}
