import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicLong;

/** Producers and consumers on a bounded queue, with a monitor, an atomic and a concurrent map. */
public class Threads {
    static long guarded;

    public static void main(String[] args) throws Exception {
        int count = Integer.parseInt(args[0]) * 1000;
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1024);
        ConcurrentMap<Integer, Integer> seen = new ConcurrentHashMap<>();
        AtomicLong total = new AtomicLong();
        List<Callable<Object>> tasks = new ArrayList<>();
        for (int pair = 0; pair < 2; pair++) {
            tasks.add(() -> {
                for (int i = 0; i < count; i++) queue.put(i);
                return null;
            });
            tasks.add(() -> {
                for (int i = 0; i < count; i++) {
                    int value = queue.take();
                    total.addAndGet(value);
                    seen.merge(value % 1000, 1, Integer::sum);
                    synchronized (Threads.class) {
                        guarded += value & 7;
                    }
                }
                return null;
            });
        }
        try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
            pool.invokeAll(tasks);
        }
        System.out.println(total + " " + guarded + " " + seen.get(7));
    }
}
