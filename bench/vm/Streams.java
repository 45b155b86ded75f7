import java.util.*;
import java.util.stream.*;

/** Stream pipelines, collectors and lambdas. */
public class Streams {
    record Order(int id, String customer, int cents, List<Integer> items) {}

    public static void main(String[] args) {
        List<Order> orders = IntStream.range(0, 10_000)
                .mapToObj(i -> new Order(i, "c" + i * 31 % 200, i * 7919 % 10_000, List.of(i % 13, i % 101, i % 7)))
                .toList();
        long checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            int least = round % 5000;
            Map<String, Integer> totals = orders.stream()
                    .filter(order -> order.cents() > least)
                    .collect(Collectors.groupingBy(Order::customer, Collectors.summingInt(Order::cents)));
            checksum += totals.values().stream().sorted(Comparator.reverseOrder()).limit(10).reduce(0, Integer::sum);
            checksum += orders.stream().flatMap(order -> order.items().stream()).map(item -> item * 3).distinct().count();
            checksum += IntStream.range(0, 20_000).filter(i -> i % 3 == 0).map(i -> i ^ least).sum();
        }
        System.out.println(checksum);
    }
}
