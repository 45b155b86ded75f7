import java.util.*;

public class Knapsack {
    static Map<Integer, Long> known = new HashMap<>();

    static long fibonacci(int n) {
        if (n < 2) return n;
        if (!known.containsKey(n)) known.put(n, Math.addExact(fibonacci(n - 1), fibonacci(n - 2)));
        return known.get(n);
    }

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        int[] best = new int[in.nextInt() + 1];
        while (in.hasNextInt()) {
            int weight = in.nextInt(), value = in.nextInt();
            for (int w = best.length - 1; w >= weight; w--) best[w] = Math.max(best[w], best[w - weight] + value);
        }
        System.out.println(best[best.length - 1] + " " + fibonacci(92));
        try {
            fibonacci(93);
        } catch (ArithmeticException e) {
            System.out.println(e.getMessage());
        }
    }
}
