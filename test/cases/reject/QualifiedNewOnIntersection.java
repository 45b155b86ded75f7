// key: compiler.err.unexpected.type
class QualifiedNewOnIntersection {
    class Wheel {}
    Object go(Object o) { return ((QualifiedNewOnIntersection & Runnable) o).new Wheel(); }
}
