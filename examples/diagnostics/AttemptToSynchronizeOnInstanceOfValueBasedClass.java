// key: compiler.warn.attempt.to.synchronize.on.instance.of.value.based.class
// rule: Equal instances of a value-based class may or may not be one object, so they make unreliable locks.
// jls: 14.19

class Counter {
    void add(Integer count) {
        synchronized (count) {}
    }
}
