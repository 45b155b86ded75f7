import java.util.*;

public class GradeBook {
    static char letter(double score) {
        return switch ((int) score / 10) {
            case 10, 9 -> 'A';
            case 8 -> 'B';
            case 7 -> 'C';
            default -> 'F';
        };
    }

    public static void main(String[] args) {
        Map<String, List<Integer>> scores = new HashMap<>();
        Scanner in = new Scanner(System.in);
        while (in.hasNextLine()) {
            String[] parts = in.nextLine().split(",\\s*");
            scores.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(Integer.valueOf(parts[1]));
        }
        for (Map.Entry<String, List<Integer>> entry : scores.entrySet()) {
            double mean = entry.getValue().stream().mapToInt(Integer::intValue).average().orElse(0);
            System.out.printf("%-8s|%7.1f| %c %s%n", entry.getKey(), mean, letter(mean), entry.getValue());
        }
    }
}
