import java.util.*;

public class Bakery {
    private final Queue<Integer> shelf = new LinkedList<>();

    synchronized void put(int loaf) throws InterruptedException {
        while (shelf.size() == 2) wait();
        shelf.add(loaf);
        notifyAll();
    }

    synchronized int take() throws InterruptedException {
        while (shelf.isEmpty()) wait();
        notifyAll();
        return shelf.remove();
    }

    public static void main(String[] args) throws InterruptedException {
        Bakery bakery = new Bakery();
        Thread baker = new Thread(() -> {
            try {
                for (int loaf = 1; ; loaf++) {
                    bakery.put(loaf);
                    Thread.sleep(2);
                }
            } catch (InterruptedException e) {
                System.out.println("The baker goes home");
            }
        });
        baker.start();
        for (int i = 0; i < 6; i++) System.out.println("Bought loaf " + bakery.take());
        baker.interrupt();
        baker.join();
    }
}
