package explain;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** Each claim about speed that {@code cortado explain} makes, as benchmarks that differ only in what it speaks of. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Claims {
    static final int COUNT = 2000;

    interface Step { int apply(int n); }
    record One() implements Step { public int apply(int n) { return n + 1; } }
    record Two() implements Step { public int apply(int n) { return n + 2; } }
    record Three() implements Step { public int apply(int n) { return n + 3; } }

    final Step[] oneType = new Step[COUNT], threeTypes = new Step[COUNT];
    final int[] keys = new Random(1).ints(COUNT, 0, 4).toArray();
    String word = "word";

    @Setup
    public void fill() {
        Step[] steps = {new One(), new Two(), new Three()};
        for (int i = 0; i < COUNT; i++) {
            oneType[i] = steps[0];
            threeTypes[i] = steps[i % 3];
        }
    }

    @Benchmark public int call_oneType() { int n = 0; for (Step step : oneType) n = step.apply(n); return n; }
    @Benchmark public int call_threeTypes() { int n = 0; for (Step step : threeTypes) n = step.apply(n); return n; }

    static int byChain(int n) { if (n == 1) return 10; else if (n == 2) return 20; else if (n == 3) return 30; return 0; }
    static int byTable(int n) { return switch (n) { case 1 -> 10; case 2 -> 20; case 3 -> 30; default -> 0; }; }
    static int byLookup(int n) { return switch (n) { case 1 -> 10; case 2 -> 20; case 3, 3000 -> 30; default -> 0; }; }

    @Benchmark public int choice_chain() { int sum = 0; for (int key : keys) sum += byChain(key); return sum; }
    @Benchmark public int choice_table() { int sum = 0; for (int key : keys) sum += byTable(key); return sum; }
    @Benchmark public int choice_lookup() { int sum = 0; for (int key : keys) sum += byLookup(key); return sum; }

    @Benchmark public String text_append() { String s = ""; for (int i = 0; i < COUNT; i++) s += word; return s; }
    @Benchmark public String text_prepend() { String s = ""; for (int i = 0; i < COUNT; i++) s = word + s; return s; }
    @Benchmark public String text_concat() { String s = ""; for (int i = 0; i < COUNT; i++) s = s.concat(word); return s; }

    @Benchmark
    public String text_builder() {
        StringBuilder s = new StringBuilder();
        for (int i = 0; i < COUNT; i++) s.append(word);
        return s.toString();
    }

    @Benchmark public long sum_boxed() { Long sum = 0L; for (int key : keys) sum += key; return sum; }
    @Benchmark public long sum_primitive() { long sum = 0; for (int key : keys) sum += key; return sum; }
}
