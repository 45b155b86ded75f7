// key: compiler.err.prob.found.req
import java.util.function.*;
class LambdaReturnsInexactTarget {
    static <V> void bind(Function<Thread, Consumer<V>> setter) {}
    void go() { bind(t -> t::setName); }
}
