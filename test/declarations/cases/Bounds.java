import java.util.EnumSet;

class Pair<T, U extends T> {
    Pair<? super Number, Integer> lower;
    Pair<?, ?> unbounded;
    Pair<? extends Integer, ? extends Number> wider;
    Pair<? extends Number, ? extends Runnable> anInterface;
    Pair<? extends Number, Integer> exact; // error: not.within.bounds
    Pair<? extends Number, ? extends Integer> narrower; // error: not.within.bounds
    Pair<Number, ? super String> unrelated; // error: not.within.bounds
    EnumSet<? extends Runnable> runnableEnums;
    EnumSet<? extends String> finalClass; // error: not.within.bounds
    java.util.List<EnumSet<String>[]> nested; // error: not.within.bounds
}
