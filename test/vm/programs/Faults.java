import java.lang.invoke.*;
import java.lang.ref.*;
import java.lang.reflect.*;
import java.util.*;

/** The exceptions that the machine itself throws, and corners of reflection. */
public class Faults {
    Faults next;
    long[][] table;
    static Faults first = new Faults();

    static class Broken {
        static int value = Integer.parseInt("x");
    }

    static int length(String text, long padding, String other) { return other.length(); }
    static int replaced(String text) { text = text.isEmpty() ? null : text; return text.length(); }
    int own(int[] values) { return values[0]; }
    static String none(StringBuilder a, Object[] b) { return null; }

    public static void main(String[] args) throws Throwable {
        Faults ring = new Faults();
        ring.next = ring;
        int zero = 0;
        Show.value("parameter", () -> length("", 0, null));
        Show.value("written parameter", () -> replaced(""));
        Show.value("after this", () -> first.own(null));
        Show.value("long chain", () -> ring.next.next.next.next.next.next.table[0]);
        Show.value("call", () -> none(null, null).trim());
        Show.value("call in a chain", () -> List.of(first).get(0).next.next);
        Show.value("index", () -> (new long[2][][])[zero + 1][first.hashCode() & 0][0]);
        Show.value("either", () -> (args.length == 0 ? first.next : ring).next);
        Show.action("store", () -> first.table[300][0] = 1L);
        Show.action("throw", () -> { throw (Error) null; });
        Show.value("unboxing", () -> new HashMap<String, Integer>().get("") + 1);
        Show.value("cast", () -> (String) (Object) new int[0][]);
        Show.value("cast across loaders", () -> (java.sql.Date) (Object) "");
        Show.action("array store", () -> ((Object[]) new String[1])[0] = 1);
        Show.value("negative size", () -> new int[1][-2]);
        Show.action("copy range", () -> System.arraycopy(new int[2], 1, new int[5], 0, 2));
        Show.action("copy types", () -> System.arraycopy(new int[2], 0, new Object[5], 0, 1));
        Show.action("copy element", () -> System.arraycopy(new Object[] {1}, 0, new String[1], 0, 1));
        Show.action("monitor", () -> first.notify());
        Show.action("timeout", () -> Thread.sleep(-1));
        Show.value("initializer", () -> Broken.value);
        Show.value("again", () -> Broken.value);
        Show.value("names", () -> List.of(Class.forName("[[Ljava.lang.String;"), int[].class.getModifiers(), new Object() {}.getClass().getEnclosingMethod()));
        Show.value("bad name", () -> Class.forName("java/lang/String"));
        Show.action("element type", () -> Array.set(new int[1], 0, 1L));
        Show.value("argument", () -> Faults.class.getDeclaredMethod("replaced", String.class).invoke(null, 1));
        Show.value("closed module", () -> String.class.getDeclaredField("value").trySetAccessible());
        Show.value("proxy", () -> ((Comparable<?>) Proxy.newProxyInstance(null, new Class<?>[] {Comparable.class}, (p, m, a) -> null)).compareTo(null));
        MethodHandle length = MethodHandles.lookup().findVirtual(String.class, "length", MethodType.methodType(int.class));
        Show.value("exact", () -> (long) length.invokeExact(""));
        Show.value("no method", () -> MethodHandles.lookup().findStatic(Faults.class, "own", MethodType.methodType(void.class)));
        VarHandle view = MethodHandles.byteArrayViewVarHandle(long[].class, java.nio.ByteOrder.BIG_ENDIAN);
        Show.value("view", () -> (long) view.get(new byte[] {0, 1, 2, 3, 4, 5, 6, 7, 8}, 1));
        Show.value("walker", () -> StackWalker.getInstance().walk(frames -> frames.skip(1).limit(2).map(frame -> frame.getMethodName()).toList()));
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Reference<Object> weak = new WeakReference<>(new Object(), queue);
        System.gc();
        Show.value("weak", () -> queue.remove() == weak);
        Show.value("segment", () -> java.lang.foreign.Arena.ofConfined().allocateFrom("é").getString(0));
    }
}
