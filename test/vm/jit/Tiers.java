import java.util.*;
import java.util.function.*;

/** Each part runs often enough to be compiled, and then takes a way that it has not taken before. */
public class Tiers {
    interface Shape { int sides(); }
    record Triangle() implements Shape { public int sides() { return 3; } }
    static class Base { int value() { return 1; } }
    static class Late extends Base { int value() { return 2; } }
    static class Slow { static int value; static { System.out.println("initialized"); value = 5; } }
    static class Node { Node next; long weight; int[] numbers = {1, 2}; Object[] names = new String[1]; }

    static int depth;
    static long total;

    static int sides(Shape shape) { return shape.sides(); }
    static int value(Base base) { return base.value(); }
    static int rarely(boolean isTime) { return isTime ? Slow.value : 0; }
    static long weigh(Node node) { return node.next.weight; }
    static int element(Node node, int index) { return node.numbers[index]; }
    static void store(Node node, Object name) { node.names[0] = name; }
    static long divide(long a, long b) { return a / b; }
    static String cast(Object object) { return (String) object; }
    static int[] make(int length) { return new int[length]; }
    static char letter(String text, int index) { return text.charAt(index); }
    static void recurse() { depth++; recurse(); }
    static long sum(int n) { return n == 0 ? 0 : n + sum(n - 1); }

    static synchronized void add(int amount) {
        try {
            total += 100 / amount;
        } finally {
            total++;
        }
    }

    static void attempt(IntConsumer action, int usual, int unusual) {
        for (int i = 0; i < 3000; i++) action.accept(usual);
        try {
            action.accept(unusual);
        } catch (RuntimeException e) {
            System.out.println(e);
            for (StackTraceElement frame : e.getStackTrace()) {
                if (frame.getMethodName().equals("attempt")) break;
                System.out.println("  " + (frame.getClassName().equals("Tiers") ? frame : frame.getMethodName()));
            }
        }
    }

    public static void main(String[] args) throws Exception {
        Node node = new Node();
        node.next = new Node();
        attempt(i -> sides(i == 0 ? new Triangle() : null), 0, 1);
        attempt(i -> weigh(i == 0 ? node : node.next), 0, 1);
        attempt(i -> element(node, i), 1, -1);
        attempt(i -> store(node, i == 0 ? "name" : i), 0, 1);
        attempt(i -> divide(1L << 40, i), 3, 0);
        attempt(i -> cast(i == 0 ? "text" : List.of()), 0, 1);
        attempt(i -> make(i), 1, -1);
        attempt(i -> letter("abc", i), 2, 3);
        attempt(i -> add(i), 50, 0);
        System.out.println(total + " " + Thread.holdsLock(Tiers.class));

        int sum = 0;
        for (int i = 0; i < 100_000; i++) sum += value(i < 99_990 ? new Base() : new Late()) + rarely(i == 99_995);
        System.out.println(sum);

        try {
            recurse();
        } catch (StackOverflowError e) {
            System.out.println((depth > 8_000) + " " + e.getStackTrace().length + " " + sum(4_000));
        }

        total = 0;
        Thread[] threads = new Thread[3];
        for (int t = 0; t < threads.length; t++) {
            threads[t] = new Thread(() -> { for (int i = 0; i < 100_000; i++) add(100); });
            threads[t].start();
        }
        for (Thread thread : threads) thread.join();
        System.out.println(total);
    }
}
