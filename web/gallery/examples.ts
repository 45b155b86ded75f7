// The examples that make their point in one of the views.

import { workspaceOf } from "../state/workspace.ts";
import { type Example, example, main } from "./example.ts";
import { STARTER } from "./starter.ts";

export const EXAMPLES: readonly Example[] = [
  STARTER,
  example(
    "while (true) against if (true)",
    "Both tests vanish, but only the loop changes what counts as reachable.",
    { view: "notes" },
    `
class Main {
    // The loop cannot end, so no return is needed after it.
    // Add one, and it is an error.
    static int loop() {
        while (true) {
            return 1;
        }
    }

    // An if may always be skipped, as far as the rules go.
    // Remove the last return, and it is an error.
    static int branch() {
        if (true) {
            return 1;
        }
        return 2;
    }
}`,
  ),
  example(
    "Conditional compilation",
    "Code under a constant false condition leaves no trace in the class file.",
    {},
    `
class Main {
    // Set this to true, or remove "final".
    static final boolean DEBUG = false;

    static int square(int x) {
        if (DEBUG) {
            System.err.println("squaring " + x);
        }
        return x * x;
    }
}`,
  ),
  example(
    "for against while",
    "Two ways to write a loop, and one sequence of instructions.",
    {
      view: "compare",
      compareWith: "source",
      otherFiles: main(`
class Main {
    static int sum(int n) {
        int total = 0;
        int i = 0;
        while (i < n) {
            total += i;
            i++;
        }
        return total;
    }
}`),
    },
    `
class Main {
    static int sum(int n) {
        int total = 0;
        for (int i = 0; i < n; i++) {
            total += i;
        }
        return total;
    }
}`,
  ),
  example(
    "Concatenation at 8 and 25",
    "A chain of StringBuilder calls has become one invokedynamic.",
    { view: "compare", release: 8, otherRelease: 25 },
    `
class Main {
    static String greet(String name, int count) {
        return "Hello " + name + count;
    }
}`,
  ),
  example(
    "Dense and sparse switches",
    "Close labels get a jump table, and distant ones a sorted list.",
    {},
    `
class Main {
    static char dense(int n) {
        switch (n) {
            case 1: return 'a';
            case 2: return 'b';
            case 4: return 'c';
            default: return '?';
        }
    }

    static char sparse(int n) {
        switch (n) {
            case 1: return 'a';
            case 20: return 'b';
            case 400: return 'c';
            default: return '?';
        }
    }
}`,
  ),
  example(
    "Colliding string cases",
    '"Aa" and "BB" have one hash code, so equals must tell them apart.',
    { view: "desugared", passes: ["switches"] },
    `
class Main {
    static int rank(String word) {
        switch (word) {
            case "Aa": return 1;
            case "BB": return 2;
            case "C": return 3;
            default: return 0;
        }
    }
}`,
  ),
  example(
    "try-with-resources",
    "One statement hides two calls of close and two exception handlers.",
    { view: "graph" },
    `
import java.io.*;

class Main {
    static String firstLine(Reader in) throws IOException {
        try (var reader = new BufferedReader(in)) {
            return reader.readLine();
        }
    }
}`,
  ),
  example(
    "Boxing",
    "Where valueOf and intValue are called behind your back, and where they are not.",
    { view: "desugared", passes: ["boxing"] },
    `
import java.util.Map;

class Main {
    static boolean count(Map<String, Integer> seen, String word) {
        Integer before = seen.getOrDefault(word, 0);
        Integer after = before;
        after++;
        seen.put(word, after);

        Integer limit = 1000;
        return after == limit; // compares references
    }
}`,
  ),
  example(
    "Enums",
    "A class with a static field for each constant, and an array of them all.",
    { view: "desugared", passes: [...workspaceOf(main("")).passes, "class-file"] },
    `
enum Size {
    SMALL, LARGE
}

class Main {
    static int millilitres(Size size) {
        return switch (size) {
            case SMALL -> 90;
            case LARGE -> 135;
        };
    }
}`,
  ),
  example(
    "Inner classes",
    "The outer instance and captured variables become fields.",
    { view: "desugared" },
    `
class Main {
    private int count;

    Runnable adder(int step) {
        return new Runnable() {
            public void run() {
                count += step;
            }
        };
    }
}`,
  ),
  example(
    "Lambdas",
    "The body becomes a private method, and invokedynamic makes the object.",
    {},
    `
import java.util.function.*;

class Main {
    static IntUnaryOperator adder(int step) {
        return x -> x + step;
    }

    static ToIntFunction<String> length() {
        return String::length;
    }
}`,
  ),
  example(
    "Patterns",
    "A switch on types, with records taken apart and a guard.",
    { view: "desugared", passes: ["patterns"] },
    `
sealed interface Shape {}
record Circle(double radius) implements Shape {}
record Box(double width, double height) implements Shape {}

class Main {
    static double area(Shape shape) {
        return switch (shape) {
            case Circle c when c.radius() == 0 -> 0;
            case Circle c -> Math.PI * c.radius() * c.radius();
            case Box(double w, double h) -> w * h;
        };
    }
}`,
  ),
  example(
    "There and back",
    "What a decompiler can recover from the class file, and what is gone.",
    { view: "decompiled" },
    `
import java.util.List;

class Main {
    static final int DAY = 24 * 60 * 60;

    // Tick -g to keep the names.
    static long overdue(List<Integer> ages) {
        var limit = 7 * DAY;
        return ages.stream().filter(age -> age > limit).count();
    }
}`,
  ),
  example("The smallest class", "Every byte of a class file, from CAFEBABE on.", { view: "bytes" }, "class Main {\n}"),
];
