// key: compiler.err.improperly.formed.type.inner.raw.param
// rule: An inner class of a raw type is raw too.
// jls: 4.8

class Outer<T> {
    class Inner<U> {}
    Outer.Inner<String> inner;
}
