// key: compiler.err.name.clash.same.erasure.no.override
// rule: A method that erases like an inherited one must override it.
// jls: 8.4.8.3

class Box<T> {
    void put(T value) {}
}

class TextBox extends Box<String> {
    void put(Object value) {}
}
