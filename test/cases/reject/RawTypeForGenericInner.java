// key: compiler.err.improperly.formed.type.param.missing
class RawTypeForGenericInner {
    static class Box<T> { class Label<U> { } }
    Object label(Box<?> box) { return box.new Label(); }
}
