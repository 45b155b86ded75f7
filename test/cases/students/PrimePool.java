import java.util.*;
import java.util.concurrent.*;
import java.util.stream.IntStream;

public class PrimePool {
    static boolean isPrime(int n) {
        for (int d = 2; d * d <= n; d++) if (n % d == 0) return false;
        return n > 1;
    }

    public static void main(String[] args) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(3);
        List<Future<Long>> parts = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            int from = i * 4000;
            parts.add(pool.submit(() -> IntStream.range(from, from + 4000).filter(PrimePool::isPrime).count()));
        }
        for (Future<Long> part : parts) System.out.print(part.get() + " ");
        pool.shutdown();
        System.out.println(pool.awaitTermination(1, TimeUnit.MINUTES));
        System.out.println(IntStream.range(0, 20_000).parallel().filter(PrimePool::isPrime).sum());
        System.out.println(CompletableFuture.supplyAsync(() -> 6).thenCombine(CompletableFuture.completedFuture(7), (a, b) -> a * b).join());
    }
}
