// Captures through several levels, qualified creation, and names that are taken already.
import java.util.*;
import java.util.function.*;

class CaptureCorners extends ArrayList<String> {
    static final int LIMIT = 3;
    private final int fixed = 4;
    private static final String NAME = "n";
    private boolean on;
    private long wide;
    private String text;
    private static int shared;

    class Member { Member() {} Member(int n, String... rest) {} }
    private class Secret { private Secret() {} }
    static class Sub extends Member { Sub(CaptureCorners outer) { outer.super(1, "a"); Runnable r = () -> outer.new Member() {}; } }
    enum Names { A; static int $VALUES, $values; }
    interface Shared { int count = 1; }
    static class Base { int hidden; static int count2; }
    static class Hides extends Base { private int hidden; }

    class Updates {
        int all(byte b, short s, char c) {
            on &= true; on ^= on; on |= false;
            wide <<= 2L; wide >>= 2; wide >>>= 2L; shared <<= 2L; wide *= 1.5; wide %= 2f; shared /= 2; shared -= 1;
            text += b; text += s; text += c; text += wide; text += this;
            wide++; --wide; ++shared; shared--;
            CaptureCorners.super.modCount++;
            CaptureCorners.super.clear();
            new Secret();
            switch (b) { case LIMIT: case fixed: return NAME.length(); }
            return fixed + CaptureCorners.this.fixed + LIMIT;
        }
    }

    int hidden;
    class Looks extends Hides { int look() { return hidden; } }

    Object levels(int a, CaptureCorners other) {
        class First { int get() { return a; } }
        class Outer {
            int twice(int a) {
                class Both { int get() { return a + new First().get(); } }
                return new Both().get();
            }
            class Inner { int get() { return a; } class Deeper { First make() { return new First(); } } }
        }
        class Private { private Private() {} }
        assert a > 0 : (byte) a;
        other.new Member(a, "x", "y") { int n = a; };
        return new Object[] { new Outer().new Inner(), new Private(), int.class, void.class, int[].class, other.new Member() {} };
    }

    static void dead(CaptureCorners o) {
        if (false) new Object() {};
        Object x = true ? null : new Object() {};
        if (null == null) shared = 1; else shared = 2;
        if ("a" == null) shared = 3;
        if (null != "a") shared = 4;
        o.shared = LIMIT > 2 ? Shared.count : Integer.SIZE;
        shared = o.shared + o.LIMIT + (shared > 0 ? Byte.SIZE : 0);
        final int chosen = Shared.count > 0 ? Long.SIZE : Short.SIZE;
        for (int i = 0, n; i < chosen; ) while (!(o.on && false) ? o.on : i > 0) i++;
    }
}
