import java.util.*;

/** Hash maps, tree maps, lists and queues of boxed numbers. */
public class BoxedCollections {
    public static void main(String[] args) {
        long checksum = 0;
        int seed = 1;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            Map<Integer, Integer> counts = new HashMap<>();
            for (int i = 0; i < 50_000; i++) {
                seed = seed * 1103515245 + 12345;
                counts.merge((seed >>> 8) % 20_000, 1, Integer::sum);
            }
            TreeMap<Integer, Integer> sorted = new TreeMap<>(counts);
            List<Integer> keys = new ArrayList<>(counts.keySet());
            keys.sort((a, b) -> counts.get(a).equals(counts.get(b)) ? b - a : counts.get(a) - counts.get(b));
            PriorityQueue<Integer> queue = new PriorityQueue<>();
            for (Integer key : keys) {
                queue.add(sorted.floorKey(key + 3));
                if (queue.size() > 100) checksum += queue.poll();
            }
        }
        System.out.println(checksum);
    }
}
