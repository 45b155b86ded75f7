import java.util.concurrent.atomic.AtomicInteger;

public class Counter {
    private int count;

    synchronized void increment() {
        count++;
    }

    public static void main(String[] args) throws InterruptedException {
        Counter counter = new Counter();
        AtomicInteger atomic = new AtomicInteger();
        Thread[] threads = new Thread[4];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Thread(() -> {
                for (int j = 0; j < 20_000; j++) {
                    counter.increment();
                    atomic.addAndGet(2);
                }
            });
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
        System.out.println(counter.count + " " + atomic + " " + threads[3].getName() + " " + threads[3].getState());
    }
}
