// What a new visitor sees. It compiles for every release, so that Compare works at once.

import { type Example, example } from "./example.ts";

export const STARTER: Example = example(
  "A first look",
  "Point at an expression or an instruction, and see its other half.",
  { debug: true },
  `
import java.util.*;

// Edit this, point at either side, and press Run or Step.
public class Main {
    static final int LIMIT = 60 * 60;

    static String report(List<Integer> times) {
        int total = 0;
        for (int seconds : times) {
            if (seconds < LIMIT) {
                total += seconds;
            }
        }
        return "total: " + total + " s";
    }

    public static void main(String[] args) {
        List<Integer> times = Arrays.asList(90, 45, 7200);
        System.out.println(report(times));
    }
}`,
);
