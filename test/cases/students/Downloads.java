import java.time.Duration;
import java.util.concurrent.*;

public class Downloads {
    public static void main(String[] args) {
        ConcurrentMap<Integer, Integer> sizes = new ConcurrentHashMap<>();
        Semaphore slots = new Semaphore(10);
        try (ExecutorService tasks = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < 100; i++) {
                int id = i;
                tasks.submit(() -> {
                    slots.acquire();
                    Thread.sleep(Duration.ofMillis(3));
                    slots.release();
                    return sizes.merge(id % 4, id, Integer::sum);
                });
            }
        }
        System.out.println(sizes);
    }
}
