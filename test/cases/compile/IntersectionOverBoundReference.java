// A reference that becomes a lambda over a saved receiver needs no cast to the intersection's parts.
class IntersectionOverBoundReference {
    void log(int... values) {}

    Object task = (Runnable & Cloneable) this::log;
}
