import java.util.*;

public class TodoList {
    public static void main(String[] args) {
        List<String> tasks = new ArrayList<>(List.of("shop", "cook", "study", "sleep"));
        try {
            for (String task : tasks) if (task.startsWith("s")) tasks.remove(task);
        } catch (ConcurrentModificationException e) {
            System.out.println(e + " in " + e.getStackTrace()[0].getMethodName());
        }
        tasks.removeIf(task -> task.endsWith("p"));
        System.out.println(tasks.reversed() + " " + new HashSet<>(tasks) + " " + new TreeSet<>(tasks).ceiling("d"));
        List<Runnable> mistakes = List.of(() -> List.of(1).add(2), () -> tasks.get(5), () -> "abc".substring(2, 1),
                () -> Optional.empty().get(), () -> System.out.println((Integer) (Object) "1"));
        for (Runnable mistake : mistakes) {
            try {
                mistake.run();
            } catch (RuntimeException e) {
                System.out.println(e);
            }
        }
    }
}
