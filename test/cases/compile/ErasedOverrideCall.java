class ErasedOverrideCall {
    static class Sink<V> { void put(V v) {} }
    static class TextSink<V extends CharSequence> extends Sink<V> { @Override void put(CharSequence v) {} }
    void go(TextSink<String> sink) { sink.put("x"); }
}
