// key: compiler.err.cant.apply.symbols
import java.util.*;
class SortWildcardComparable {
    interface Key<V> extends Comparable<Key<V>> {}
    void order(List<Key<?>> keys) { Collections.sort(keys); }
}
