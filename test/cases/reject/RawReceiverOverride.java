// key: compiler.err.cant.apply.symbol
import java.util.*;
class RawReceiverOverride {
    interface Inbox<M> { void post(M m); }
    static class Batches<T> implements Inbox<List<T>> { public void post(List<T> batch) {} }
    void go(Batches raw) { raw.post("not a list"); }
}
