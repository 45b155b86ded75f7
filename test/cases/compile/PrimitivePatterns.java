// release: 25
// options: -g --enable-preview
// Primitive types in `instanceof` and in switches.
import java.util.*;

class PrimitivePatterns {
    record Box<T>(T value) {}
    record Pair(int a, Integer b) {}
    static int next() { return 1; }

    static boolean[] tests(byte b, char c, int i, long l, float f, double d, Integer n, Byte y, Object o, List<Integer> list) {
        final int constant = 3;
        return new boolean[] {
            b instanceof char, b instanceof int, c instanceof short, i instanceof byte, i instanceof float, i instanceof long,
            l instanceof int, l instanceof double, f instanceof long, d instanceof float, n instanceof int, n instanceof float,
            y instanceof long, o instanceof int, i instanceof Integer, i instanceof Object, next()
                instanceof byte,
            list.get(0) instanceof int, list.get(0) instanceof float g && g > 0, constant instanceof byte, i instanceof short s && s > 0,
        };
    }

    static int switches(boolean z, Boolean w, long l, float f, byte b, Character c, Object o, Box<Integer> box) {
        int n = switch (z) { case true -> 1; case false -> 0; };
        n += switch (w) { case false -> 1; default -> 0; };
        n += switch (l) { case 1L -> 1; case int i -> i; case long _ -> 2; };
        n += switch (f) { case 0f -> 1; case -0f -> 2; default -> 3; };
        n += switch (b) { case 1 -> 1; case byte x when x > 1 -> 2; case int _ -> 3; };
        n += switch (c) { case 'a' -> 1; case char _ -> 2; };
        n += switch (box) { case Box<Integer>(int i) when i > 0 -> 1; case Box<Integer>(long i) -> 2; };
        return n + switch (o) {
            case Pair(byte a, Integer x) -> 1;
            case Pair(short a, int x) -> 2;
            case Pair(long a, Integer x) -> 3;
            case double d -> 4;
            default -> 5;
        };
    }
}
