package p;

import java.util.*;

/**
 * First line.
 *   Indented, with \u0041 and a star *.
 No star.
 ** Two stars.
 */
@R("1") @Marks(text = "t", b = 1, es = {}, ks = String.class, f = 2, d = 0d / 0) @R("2")
public abstract class Shapes<@A T extends @A(1) Number & Comparable<T>, U> extends @A AbstractList<@B T> implements @A Cloneable {
    /** One line. */
    public static final byte BYTE = -1;
    static final char CHAR = 'x'; static final long LONG = 1; static final float FLOAT = 1.5f; static final short SHORT = 1;
    /// Markdown,
    ///   two lines.
    final String text = "s", other = null;
    @A @B int @A(1) [] @A(2) [] grid;
    class Inner<V> { Inner(@A Shapes<T, U> Shapes.this, V v) {} class Deep {} }
    @A Shapes<T, U>.@B Inner<@A(3) ? extends @B U> inner;
    @A Inner<?>[] simple;
    Map.@A Entry<? super T, java.lang.@A @B String> entry;
    @SuppressWarnings("rawtypes") Shapes.Inner raw;
    @B T variable;
    static {}
    /***/
    @A Shapes(@Deprecated final int first, @A String @B ... rest) throws @A Exception {}
    /**
     * @deprecated old
     **/
    @Deprecated(since = "1") protected <X extends Exception & Runnable, Y> @B List<? extends X> pick(@A Shapes<T, U> this, Y y, List<?>[] all) throws X { return null; }
    @Override public T get(int i) { return null; }
    interface Act<W> extends Runnable { default void go() {} static void make() {} private void hide() {} }
    enum Colour implements Runnable { /** Red. */ RED { public void run() {} }, @Deprecated GREEN; static int n; public void run() {} }
    enum Plain { ONE }
    record Point<Z>(@B @Marks int x, @A Z... ys) implements Kind { static int n; Point {} public int x() { return x; } void extra() {} }
    record Bare(int a) implements Kind {}
    sealed interface Kind {}
    static sealed class Base permits Open { int n; static void hidden() {} private int own; }
    static non-sealed class Open extends Base { int n; static void hidden() {} }
}

abstract class Sub extends Shapes<Integer, String> {
    Sub() throws Exception { super(0); }
    <X, Y extends X> @B X chain(@A X x, @A Y[] ys) { return x; }
    @B java.lang.String qualified;
    record Nest(int a) { static int first; class In {} Nest(String s) { this(1); } }
}
