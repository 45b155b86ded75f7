package far;

import java.util.*;
import java.util.function.*;

/** Members of every access, in another package than the probes. */
@SuppressWarnings("all")
public class Far<X> extends Base<X> {
    protected Far() {}
    protected Far(int p) {}
    public Far(Object p) {}
    Far(String p) {}

    protected int field; protected static int shared; protected X item; int local; protected static final int CONSTANT = 1;
    protected X guarded() { return null; }
    protected static int guardedStatic() { return 0; }
    protected void spread(String... p) {}
    void near() {}
    public void over(Object p) {}
    protected void over(String p) {}
    void over(Integer p) {}

    protected static class Nested { protected Nested() {} public Nested(int p) {} public int n; protected void k() {} }
    protected class Member { protected Member() {} public Member(int p) {} }
    protected interface Task { void run(); }
    protected enum Kind { ONE }
    private static class Secret implements Runnable { public void run() {} public int n; }
    public static class Left extends Hidden implements Face { public void run() {} }
    public static class Right extends Hidden implements Face { public void run() {} }

    public static Hidden hidden() { return null; }
    public static Hidden[] hiddenArray() { return null; }
    public static List<Hidden> hiddenList() { return null; }
    public static List<Secret> secrets() { return null; }
    public static Secret secret() { return null; }
    public static Nested nested() { return null; }
    public static List<Nested> nestedList() { return null; }
    public static Face face() { return null; }
    public static Kind kind() { return null; }
    public static void take(Hidden p) {}
    public static void takeAll(Hidden... p) {}
    public static void takeFace(Face p) {}
    public static void takeTask(Task p) {}
    public static void visit(Consumer<Hidden> p) {}
    public static void supply(Supplier<Hidden> p) {}
}

class Base<X> { public X open() { return null; } public static int openStatic() { return 0; } public int openField; public final void openFinal() {} }
class Hidden implements Iterable<String>, AutoCloseable { public int n; public void k() {} public Iterator<String> iterator() { return null; } public void close() {} }
interface Face extends Runnable { int K = 1; default void j() {} }
