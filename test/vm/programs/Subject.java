import java.util.function.*;

/** A class to be damaged. It has no loop, so that few of its mutants have one. */
public class Subject implements Supplier<Object> {
    static long total = 1L << 40;
    double weight = 2.5;
    int[] counts = {3, -4, 5};

    static synchronized int divide(int a, int b) {
        try {
            return a / b;
        } catch (ArithmeticException e) {
            return -1;
        } finally {
            total += a;
        }
    }

    public Object get() {
        Object[] things = {"text", 7, new byte[2][3]};
        IntUnaryOperator twice = x -> x * counts[2] >> 1;
        long mixed = total % 1000 ^ (long) (weight * counts[1]) << 3;
        int chosen = switch (counts[0]) {
            case 1, 2 -> 10;
            case 3 -> things[0] instanceof String text ? text.length() : 0;
            default -> 30;
        };
        synchronized (this) {
            weight -= (float) mixed / (char) chosen;
        }
        return divide(chosen, 0) + " " + twice.applyAsInt((Integer) things[1]) + " " + weight + " " + total;
    }
}
