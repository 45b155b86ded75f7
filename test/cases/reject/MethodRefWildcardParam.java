// key: compiler.err.cant.apply.symbol
import java.util.*;
import java.util.function.*;
class MethodRefWildcardParam {
    static <E> void copy(Supplier<Set<E>> get, Consumer<Set<? extends E>> put) {}
    Set<Number> read() { return null; }
    void write(Set<? extends Number> s) {}
    void go() { copy(this::read, this::write); }
}
