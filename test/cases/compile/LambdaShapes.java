// release: 21
// options: -g:none
// Pairs of lambdas that are the same code, or differ in one thing only.
import java.util.*;
import java.util.function.*;

class LambdaShapes {
    enum E { A, B }
    record P(Object a) {}
    int x, y;
    static void f(Object o) {}
    static void g(Object o) {}

    List<IntConsumer> pairs(int[] cells, Object o, List<String> list) {
        return List.of(
            a -> f(a + 1), b -> f(b + 1), a -> f(a - 1), a -> g(a + 1), a -> f(a + 1L),
            a -> f(0.0), a -> f(-0.0), a -> f(0f), a -> f("0"), a -> f('0'), a -> f(48), a -> f(null),
            a -> x = a, a -> y = a, a -> x += a, a -> x -= a, a -> this.x = a, a -> this.x = a, a -> a++, a -> ++a, a -> a--,
            a -> f(cells.length), a -> f(cells.length), a -> f(new int[a]), a -> f(new int[] { a }), a -> f(new long[a]),
            a -> f((String) o), a -> f((Integer) o), a -> f(o instanceof String), a -> f(o instanceof Long), a -> f(int[].class), a -> f(E.class),
            a -> f(new StringBuilder(a)), a -> f(new StringBuffer(a)), a -> f(super.toString()), a -> f(toString()),
            a -> { int b = a, c = b; }, a -> { int c = a, b = c; }, a -> { int b = a, c = a; }, a -> { long b = a, c = b; },
            a -> { while (a > 0) break; }, a -> { while (a > 0) continue; }, a -> { while (a > 0) break; },
            a -> { for (; a > 0; ) a--; }, a -> { for (a--; ; ) a--; }, a -> { for (; ; a--) a--; },
            a -> { l: while (a > 0) while (a > 1) break l; }, a -> { l: while (a > 0) while (a > 1) break; },
            a -> { try { f(a); } finally { g(a); } }, a -> { try { f(a); } finally { g(a); } },
            a -> { try { f(a); } catch (Error e) {} }, a -> { try { f(a); } catch (Exception e) {} },
            a -> f(switch (a) { case 1 -> 2; default -> 3; }), a -> f(switch (a) { case 2 -> 2; default -> 3; }),
            a -> { for (int c : cells) f(c); }, a -> { for (int c : cells) f(c); },
            a -> { for (String s : list) f(s); }, a -> { for (String s : list) f(s); },
            a -> { switch (o) { case E.A -> f(a); default -> {} } }, a -> { switch (o) { case E.B -> f(a); default -> {} } },
            a -> { switch ("" + a) { case "a" -> f(a); case null, default -> {} } }, a -> { switch ("" + a) { case "b" -> f(a); case null, default -> {} } },
            a -> f((Runnable) () -> f(1)), a -> f((Runnable) () -> f(1)), a -> f((Runnable) () -> f(2)),
            a -> { final int k = 1; f(k); }, a -> f(o instanceof P(String s)));
    }
}
