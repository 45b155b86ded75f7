// key: compiler.err.override.weaker.access
class BoundWeakerAccess {
    interface Copyable { Object clone(); }
    static class Shelf<T extends Copyable & Runnable> {}
}
