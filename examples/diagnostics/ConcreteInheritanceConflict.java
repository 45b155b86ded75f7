// key: compiler.err.concrete.inheritance.conflict
// rule: A class cannot inherit two concrete methods with one signature.
// jls: 8.4.8.4

class Sink<T> {
    void put(T value) {}
    void put(String text) {}
}

class TextSink extends Sink<String> {}
