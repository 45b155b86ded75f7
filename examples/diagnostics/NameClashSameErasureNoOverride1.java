// key: compiler.err.name.clash.same.erasure.no.override.1
// rule: A method cannot override one that erases like another inherited method which it does not override.
// jls: 8.4.8.3

class Box<T> {
    void put(T value) {}
}

interface Sink<T> {
    void put(T value);
}

abstract class Both extends Box<String> implements Sink<Integer> {
    public void put(String value) {}
}
