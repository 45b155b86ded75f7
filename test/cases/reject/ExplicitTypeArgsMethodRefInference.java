// key: compiler.err.prob.found.req
import java.util.function.*;
class ExplicitTypeArgsMethodRefInference {
    static <M> void pipe(Supplier<M> from, Consumer<M> to) {}
    static <N extends CharSequence> N source() { return null; }
    static <Unused> void sink(String s) {}
    void go() { pipe(ExplicitTypeArgsMethodRefInference::source, ExplicitTypeArgsMethodRefInference::<Long>sink); }
}
