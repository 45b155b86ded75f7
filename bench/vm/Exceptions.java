/** Exceptions with and without stack traces, through `finally` blocks. */
public class Exceptions {
    static class Backtrack extends Exception {
        Backtrack() { super(null, null, false, false); }
    }

    static int cleanups;

    static int descend(int depth, int value) throws Backtrack {
        try {
            if (depth > 0) return descend(depth - 1, value) + 1;
            if (value % 3 == 0) throw new Backtrack();
            if (value % 7 == 0) throw new IllegalStateException("bad " + value);
            return Integer.parseInt(value % 11 == 0 ? "x" : "12");
        } finally {
            cleanups++;
        }
    }

    public static void main(String[] args) {
        long checksum = 0;
        for (int i = 0, end = Integer.parseInt(args[0]) * 1000; i < end; i++) {
            try {
                checksum += descend(i % 6, i);
            } catch (Backtrack e) {
                checksum++;
            } catch (RuntimeException e) {
                checksum += e.getMessage().length();
            }
        }
        System.out.println(checksum + " " + cleanups);
    }
}
