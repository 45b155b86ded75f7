// release: 11
import java.util.*;
import java.util.function.*;
class LambdaReturnsMethodRefBytes {
    interface Feed<V> { void drain(Consumer<V> to); }
    <V> Feed<V> expand(Function<String, Feed<V>> f) { return null; }
    void go() { expand(s -> Set.of(s)::forEach).drain(System.out::println); }
}
