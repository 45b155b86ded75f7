// Bridges for visibility, for inherited implementations and between interfaces; the method that an implied call means.
import java.io.*;
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

class BridgeCorners {
    @Retention(RetentionPolicy.RUNTIME) @interface Seen { int value() default 1; String[] more() default {"a"}; }
    @interface Kept {}
    @Target(ElementType.TYPE_USE) @interface Tag {}

    static class Hidden {
        public void shown(@Seen final int a, @Kept int b) {}
        public final void fixed() {}
        protected void guarded() {}
        public static void shared() {}
        @Deprecated public @Tag String get() { return ""; }
    }
    public static class Visible extends Hidden implements Supplier<String> {}
    protected static class Further extends Visible { public String get() { return ""; } }
    static class Sized extends ArrayList<String> implements Function<Integer, String> { public String apply(Integer i) { return ""; } }
    static class Text extends StringWriter implements Consumer<String> { public void accept(String s) {} }
    interface Writes<T> { void write(T value); }
    static class Inherits extends StringWriter implements Writes<String> {}

    interface Wide { Object value(); }
    interface Narrow { String value(); }
    interface Both extends Wide, Narrow {}
    interface Restated extends Wide { String value(); }
    interface Defaulted extends Wide { default String value() { return ""; } }
    abstract static class Vague { public abstract Object value(); }
    abstract static class Sharp { public abstract String value(); }
    abstract static class Open<T> { public abstract T value(); }
    abstract static class A extends Vague implements Narrow {}
    abstract static class B extends Sharp implements Wide {}
    abstract static class C extends Open<String> implements Narrow {}
    abstract static class D implements Defaulted {}

    interface Reads extends AutoCloseable { void close() throws IOException, InterruptedException; }
    interface Stream extends Closeable, Reads {}
    interface Items { ListIterator<String> iterator(); static void close(int n) {} }
    interface Listed extends Iterable<String>, Items { }
    interface Relisted extends Items, Iterable<String> { }

    <T extends Runnable & AutoCloseable & Iterable<String>> void implied(Stream s, Relisted r, Collection<String> c, T t) throws Exception {
        try (Stream a = s; Stream b = s) { s.close(); }
        try (T u = t) { for (String each : t) u.run(); }
        for (String each : c) r.iterator();
        AutoCloseable one = s::close, two = s::close;
        Both both = () -> "";
        Restated restated = () -> "";
    }
}
