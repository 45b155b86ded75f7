import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import java.util.stream.Stream;

public class Inventory {
    record Item(String name, int count, double price) {
        static Item parse(String line) {
            String[] cells = line.split(";");
            return new Item(cells[0], Integer.parseInt(cells[1]), Double.parseDouble(cells[2]));
        }
    }

    public static void main(String[] args) throws IOException {
        Path file = Files.createDirectories(Path.of("shop", "data")).resolve("items.csv");
        Files.write(file, List.of("bolt;120;0.05", "nut;80;0.03"));
        Files.writeString(file, "drill;2;49.9\n", StandardOpenOption.APPEND);
        List<Item> items = Files.readAllLines(file).stream().map(Item::parse).toList();
        System.out.println(items + " " + items.stream().mapToDouble(i -> i.count() * i.price()).sum());
        Files.copy(file, file.resolveSibling("backup.csv"));
        try (Stream<Path> paths = Files.walk(Path.of("shop"))) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                System.out.println(path);
                Files.delete(path);
            }
        }
    }
}
