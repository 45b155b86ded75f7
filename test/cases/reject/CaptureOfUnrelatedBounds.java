// key: compiler.err.prob.found.req
import java.util.*;
class CaptureOfUnrelatedBounds {
    interface Maker<E, L extends List<E>> {}
    static <E, C extends Collection<E>> Maker<E, ? extends C> find(C c, E e) { return null; }
    <E, C extends Collection<E>> void go(C c, E e) { Maker m = find(c, e); }
}
