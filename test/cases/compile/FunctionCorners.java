// Serializable lambdas, intersections, signature polymorphic methods and clones of annotated arrays.
import java.io.*;
import java.lang.annotation.*;
import java.lang.invoke.*;
import java.util.*;
import java.util.function.*;

class FunctionCorners {
    @Target(ElementType.TYPE_USE) @interface Tag {}
    interface Task extends Runnable, Serializable {}
    interface Maker extends IntFunction<int[]>, Serializable {}
    interface Invoker { Object call(String s) throws Throwable; }
    interface Marker {}

    Task field = () -> {};
    Maker maker = int[]::new;
    static Task shared;
    static { shared = () -> {}; }

    <T extends Number & Comparable<T>, E extends Exception> void captures(T t, List<? extends T> list, int n, long l, String[] a) throws E {
        Task first = () -> System.out.println("" + t + list + n + l + a);
        list.forEach(each -> { Task inner = () -> each.intValue(); });
        Task bound = "text"::length;
        Supplier<String> ofIntersection = t::toString;
        ToIntFunction<T> unbound = T::intValue;
        Function<T, String> ofObject = Comparable::toString;
        Runnable marked = (Runnable & Marker) () -> {};
        Supplier<String[]> copy = a::clone;
        Supplier<String> inherited = super::toString;
    }

    Task[] many() {
        return new Task[] { () -> {}, () -> {}, () -> {}, () -> {}, () -> {}, () -> {}, () -> {}, () -> {}, () -> {} };
    }

    boolean handles(MethodHandle handle) throws Throwable {
        Invoker invoker = handle::invoke;
        handle.invokeExact(1, null);
        return (boolean) handle.invoke("a");
    }

    @Tag int[] annotated;
    @Tag int[] result() { return null; }

    void clones(int @Tag [] outer, int[] plain, List<@Tag int[]> list) {
        @Tag int[] local = plain;
        plain.clone(); outer.clone(); annotated.clone(); annotated.clone(); result().clone(); local.clone();
        (local = plain).clone(); new @Tag int[1].clone(); ((@Tag int[]) plain).clone(); list.get(0).clone();
    }

    BiConsumer<List<String>, Object> annotatedParameters = (@Tag List<@Tag String> a, @Tag Object b) -> {};
    Object nested = new Map.@Tag Entry[1], anonymous = new ArrayList<@Tag String>() {};
    { if (false) { Consumer<String> dropped = (@Tag String s) -> {}; } }
}
