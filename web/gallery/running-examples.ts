// The examples that make their point when they run.

import { type Example, example } from "./example.ts";

export const RUNNING_EXAMPLES: readonly Example[] = [
  example(
    "i = i++",
    "The old value waits on the operand stack, and then overwrites the new one.",
    { debug: true, start: "instruction" },
    `
class Main {
    public static void main(String[] args) {
        int i = 5;
        i = i++;
        System.out.println(i);
    }
}`,
  ),
  example(
    "finally",
    "The result is put aside before the finally block runs, so changing n comes too late.",
    { debug: true, start: "line" },
    `
class Main {
    static int attempt(int divisor) {
        int n = 1;
        try {
            return n / divisor;
        } catch (ArithmeticException e) {
            return -n;
        } finally {
            n = 100;
            System.out.println("finally, n = " + n);
        }
    }

    public static void main(String[] args) {
        System.out.println(attempt(1));
        System.out.println(attempt(0));
    }
}`,
  ),
  example(
    "A switch on a string",
    "First a switch on the hash code, then equals, then a second switch.",
    { debug: true, start: "instruction" },
    `
class Main {
    public static void main(String[] args) {
        String word = "BB";
        // "Aa" and "BB" both have the hash code 2112.
        int rank = switch (word) {
            case "BB" -> 2;
            case "Aa" -> 1;
            default -> 0;
        };
        System.out.println(rank);
    }
}`,
  ),
  example(
    "A race",
    "count++ is a read, an add and a write. Watch another thread come in between.",
    { debug: true, start: "line" },
    `
class Main {
    static int count;

    // While you step, threads take turns every few instructions.
    // Make this method synchronized, and no update is lost.
    static void work() {
        for (int i = 0; i < 10; i++) {
            count++;
        }
    }

    public static void main(String[] args) throws Exception {
        Thread a = new Thread(Main::work, "a");
        Thread b = new Thread(Main::work, "b");
        a.start();
        b.start();
        a.join();
        b.join();
        System.out.println(count + " of 20");
    }
}`,
  ),
  example(
    "Warm-up",
    "The same work gets faster as the JIT takes over. The profile shows the JavaScript that it wrote.",
    { start: "run" },
    `
class Main {
    static int collatz(int n) {
        int steps = 0;
        for (; n != 1; steps++) {
            n = n % 2 == 0 ? n / 2 : 3 * n + 1;
        }
        return steps;
    }

    public static void main(String[] args) {
        for (int round = 1; round <= 12; round++) {
            long start = System.nanoTime();
            int steps = 0;
            for (int n = 1; n <= 200; n++) {
                steps += collatz(n);
            }
            long micros = (System.nanoTime() - start) / 1000;
            System.out.println(steps + " steps in " + micros + " µs");
        }
    }
}`,
  ),
  example(
    "Input and output",
    "Guess a number: the console takes what you type.",
    { start: "run" },
    `
import java.util.*;

void main() {
    int secret = new Random().nextInt(1, 101);
    var in = new Scanner(System.in);
    IO.print("Guess my number, from 1 to 100: ");
    while (in.hasNextInt()) {
        int guess = in.nextInt();
        if (guess == secret) {
            IO.println("That is it.");
            return;
        }
        IO.print(guess < secret ? "Higher: " : "Lower: ");
    }
}`,
  ),
];
