// release: 21
// Patterns on generic components, constants and null; the ends of arrow cases.
import java.util.function.*;

class PatternCorners {
    record Box<T>(T value) {}
    sealed interface Shape {}
    enum Flat implements Shape { DOT, LINE }
    record Solid(int faces) implements Shape {}
    static void f() {}

    Predicate<Box<String>> isEmpty = box -> box instanceof Box<String>(String s) && s.isEmpty();
    Predicate<Object> holdsText = o -> o instanceof Box<?>(Box<?>(String s));
    boolean ofNull = null instanceof String s;

    int labels(Shape shape, Flat flat, Character c, String text) {
        int n = switch (shape) { case Flat.DOT -> 0; case Flat.LINE -> 1; case Solid(int faces) -> faces; };
        n += switch (flat) { case null -> 0; case DOT -> 1; case Flat other -> 2; };
        n += switch (c) { case 'a' -> 0; case Character other -> 1; };
        n += switch (text) { case "a", "b" -> 0; case null, default -> 1; };
        return n + switch (null) { case null -> 0; default -> 1; } + switch ("k") { case String s when c > 0 -> 1; default -> 2; };
    }

    void endings(Object o, int n) {
        switch (o) {
            case String s:
                switch (n) {
                    case 1: f();
                }
                break;
            default:
                synchronized (o) {
                    f();
                }
        }
        switch (o) {
            case String s: break;
            default:
                try { f(); }
                catch (Error e) {
                }
        }
        switch (o) {
            case String s: break;
            default:
        }
        for (Object each : java.util.List.of())
            try { f(); }
            finally { f();
            }
        for (Object each : java.util.List.of())
            switch (n) { case 1: f();
            }
        switch (n) { case 1: return; case 2: if (true) break; int late; case 3: late = 1; }
    }
}
