// What is out of reach of a method handle or a nested class; bridges that another top-level class has.
import java.io.*;
import java.util.*;
import java.util.function.*;

class AccessCorners$1 {}

class Upper implements Supplier<String> { public String get() { return ""; } void quiet() {} }

class Lower extends Upper { public String get() { return "lower"; } }

class AccessCorners extends ObjectOutputStream {
    AccessCorners() throws IOException {}
    private static void own() {}
    private static class Secret { static void run() {} }
    static class Constants { static final boolean ON = true; static final int A = 1; }
    static class Others { static final int B = 2; }
    static class Upmost { static int shared; int field; }
    interface Marked { void mark(int... values); }
    interface Wide { CharSequence value(); }
    abstract static class Narrow { public abstract String value(); }
    abstract static class Loose { public abstract Object value(); }
    abstract static class Mixed extends Narrow implements Wide {}
    abstract static class Unmixed extends Loose implements Wide {}

    class Inner extends Upmost {
        Runnable own = AccessCorners::own, secret = Secret::run;
        class Deep { int read() { return Inner.super.shared + Inner.super.field; } }
    }

    <T extends Number & Marked> void references(T t, List<? extends T> list) {
        IntConsumer bound = t::mark;
        Runnable mixed = (Runnable & Serializable) () -> t.mark(list.size());
        Arrays.asList(1, "a").forEach(either -> { Runnable captured = (Runnable & Serializable) () -> either.hashCode(); });
        switch (Thread.State.NEW) { case NEW: }
    }

    int frames(boolean a, boolean b) {
        { int[] first = {}; while (a) a = b; }
        { int[] second = {}; while (b) a = b; }
        { long[] third = {}; while (b) a = b; }
        if ((a && false) ? a : b) a = b;
        if (((a && false) ? a : b) && a) a = b;
        return Constants.ON ? Constants.A : Others.B;
    }

    Object deep(int a) {
        class Level { Object make() { class Next { int get() { return a; } } return new Object() { Object next = new Next(); }; } }
        class Member { class Of { Of() { this(a); } Of(int n) {} } }
        return new Level();
    }
}
