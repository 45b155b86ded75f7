// key: compiler.warn.potentially.ambiguous.overload
// rule: A lambda without parameter types cannot choose between overloads that differ only in a functional interface.
// jls: 15.12.2.5
// options: -Xlint:overloads

import java.util.function.*;

interface Numbers {
    void each(IntConsumer action);
    void each(Consumer<Integer> action);
}
