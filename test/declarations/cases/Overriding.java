import java.util.*;
import java.util.function.*;

interface Counter {
    int count();
}

class Hidden {
    int count() { return 0; }
}

class Inherits extends Hidden implements Counter {} // error: override.weaker.access

class WrongResult implements Counter { // error: does.not.override.abstract
    public long count() { return 0; } // error: override.incompatible.ret
}

interface LongCounter {
    long count();
}

interface Both extends Counter, LongCounter {} // error: types.incompatible

interface Zero extends Counter {
    default int count() { return 0; }
}

class UsesDefault implements Counter, Zero {}

interface Again extends Zero {
    int count();
}

class Reabstracted implements Zero, Again {} // error: does.not.override.abstract

interface Unrelated {
    int count();
}

abstract class Undecided implements Zero, Unrelated {} // error: types.incompatible

class Decided extends UsesDefault implements Unrelated { // error: does.not.override.abstract
}

// Valid: a concrete superclass has already implemented the method with the same erasure.
interface Pairs {
    default void forEach(BiConsumer<Object, Object> action) {}
}

class PairMap extends LinkedHashMap<Object, Object> implements Pairs {}
