public class Recursion {
    static int moves;

    static void hanoi(int n, char from, char to, char spare) {
        if (n == 0) return;
        hanoi(n - 1, from, spare, to);
        if (++moves <= 3) System.out.println("Disk " + n + ": " + from + " -> " + to);
        hanoi(n - 1, spare, to, from);
    }

    static long sumTo(int n) {
        return n == 0 ? 0 : n + sumTo(n - 1);
    }

    public static void main(String[] args) {
        hanoi(15, 'A', 'C', 'B');
        System.out.println(moves + " moves, " + sumTo(5000));
        try {
            sumTo(-1);
        } catch (StackOverflowError e) {
            System.out.println("No base case: " + e);
        }
    }
}
