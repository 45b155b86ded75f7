package bench;

import java.util.*;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;
import org.openjdk.jmh.infra.*;

@BenchmarkMode({Mode.AverageTime, Mode.SampleTime})
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = {"-Xmx64m", "-Dx=y"})
public class Sorting {
    public enum Shape { RANDOM, SORTED }

    @State(Scope.Benchmark)
    public static class Base {
        @Param({"10", "1000"}) int size;
        @Setup(Level.Trial) public void start(BenchmarkParams params) {}
    }

    public static class Data extends Base {
        @Param private Shape shape;
        int[] numbers;
        @Setup(Level.Invocation) public void fill() { numbers = new Random(1).ints(size).toArray(); }
        @TearDown public void drop() { numbers = null; }
    }

    @AuxCounters(AuxCounters.Type.EVENTS)
    @State(Scope.Thread)
    public static class Counters { public long swaps; public int total() { return 1; } }

    @State(Scope.Group)
    public static class Shared { volatile int value; }

    @Benchmark @OperationsPerInvocation(10)
    public int[] sort(Data data, Counters counters) { Arrays.sort(data.numbers); return data.numbers; }

    @Benchmark @Group("pair") @GroupThreads(2) @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    public void read(Shared shared, Blackhole hole) { hole.consume(shared.value); }

    @Benchmark @Group("pair")
    public void write(Shared shared) { shared.value++; }
}
