import java.io.*;
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

/** What every probe inherits: types, variables and methods to combine. */
@SuppressWarnings("all")
class Prelude<T, N extends Number, C extends Comparable<C>> {
    interface I {}
    interface J {}
    interface G<X> {}
    static class A {}
    static class B extends A implements I {}
    static class D extends A implements I, J, G<String> {}
    static final class F implements G<Integer> {}
    static class Box<X> implements G<X> { X x; Box() {} Box(X x) {} X get() { return x; } void set(X x) {} <Y> Box<Y> map(Function<? super X, ? extends Y> f) { return null; } }
    static class Num<X extends Number> extends Box<X> {}
    static class Lists<X> extends Box<List<X>> {}
    static class Two<X, Y> extends Box<X> {}
    static class Same<X> extends Two<X, X> {}
    static class Rec<X extends Rec<X>> { X self() { return null; } }
    static class Leaf extends Rec<Leaf> {}
    static class Out<X> { class In<Y> {} }
    class Inner {}
    @Target(ElementType.TYPE_USE) @interface Use {}
    @Target(ElementType.TYPE_USE) @Retention(RetentionPolicy.RUNTIME) @interface Seen {}
    @Target({ElementType.TYPE_USE, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.LOCAL_VARIABLE}) @Retention(RetentionPolicy.RUNTIME) @interface Both {}
    @Target(ElementType.TYPE_USE) @Repeatable(All.class) @interface Many {}
    @Target(ElementType.TYPE_USE) @interface All { Many[] value(); }
    enum E { X, Y, Z }
    sealed interface S permits R, Q, K {}
    record R(S left, S right) implements S {}
    record Q(int i) implements S {}
    enum K implements S { U, V }
    sealed interface Opt<X> {}
    record Some<X>(X x) implements Opt<X> {}
    record None<X>() implements Opt<X> {}
    record Text(String s) implements Opt<String> {}
    record Pair<X, Y>(X x, Y y) {}
    interface Act<X extends Throwable> { void act() throws X; }

    boolean z; byte b; short h; char c; int i; long l; float f; double d;
    Boolean bz; Byte bb; Short bh; Character bc; Integer bi; Long bl; Double bd;
    Object o; String s; Number num; T t; N n; C cmp; E e; A a; B sub; D other;
    int[] ints; String[] strings; T[] ts;
    List raw; List<?> any; List<String> ls; List<Integer> li; List<T> lt; List<Object> lo;
    List<? extends Number> ext; List<? super Integer> sup; List<? extends T> extT; List<? super T> supT;
    List<List<String>> lls; List<? extends List<?>> llw; Set<Long> sl; Map<String, ? extends N> map;
    Class<?> cls; Class<T> ct; Class<? extends Number> cn; Class rawClass;
    Box<String> bs; Box<?> bw; Num<?> nw; Rec<?> rec; Leaf leaf;
    Function<Object, String> fos; Function<? super T, ? extends N> ftn; Comparator<Object> order;

    static <X> X id(X x) { return x; }
    static <X> X make() { return null; }
    static <X extends Number> X number() { return null; }
    static <X extends Runnable & I> X both() { return null; }
    static <X> X pick(X x, X y) { return x; }
    static <X> List<X> one(X x) { return null; }
    @SafeVarargs static <X> List<X> many(X... xs) { return null; }
    static <X> X[] array(X x) { return null; }
    static <X> X first(List<X> list) { return null; }
    static <X> X head(Collection<? extends X> list) { return null; }
    static <X> List<X> copy(List<? extends X> list) { return null; }
    static <X> List<? extends X> view(List<X> list) { return null; }
    static <X> List<? super X> sink(X x) { return null; }
    static <X> X put(List<? super X> list, X x) { return x; }
    static <X> List<X> join(List<? extends X> p, List<? extends X> q) { return null; }
    static <X, Y extends X> X widen(Y y) { return y; }
    static <X, L extends List<X>> L keep(L list) { return list; }
    static <X extends Comparable<? super X>> X max(X x, X y) { return x; }
    static <X extends Comparable<X>> List<X> sorted(List<X> list) { return list; }
    static <X extends Rec<X>> X again(Rec<X> r) { return null; }
    static <X> X cast(Class<X> type) { return null; }
    static <X> X get(Supplier<X> f) { return null; }
    static <X> X getAny(Supplier<? extends X> f) { return null; }
    static <X, Y> Y apply(X x, Function<X, Y> f) { return null; }
    static <X, Y> List<Y> each(List<X> list, Function<? super X, ? extends Y> f) { return null; }
    static <X, Y> Function<X, Y> fn(Function<X, Y> f) { return f; }
    static <X> X fold(X x, BinaryOperator<X> f) { return x; }
    static <X extends Throwable> void run(Act<X> act) throws X {}
    static void io() throws IOException {}
    static void nothing() {}
    static int over(int x) { return x; }
    static String over(String x) { return x; }
}
