// Prints quietquiet. Without -g, only a type argument keeps the call from throwing Throwable.
import java.util.*;
public class ThrownTypeArgument {
    interface Task<X extends Throwable> { String perform() throws X; }
    public static void main(String[] args) {
        Task<RuntimeException> quiet = () -> "quiet";
        List<Task<RuntimeException>> all = new ArrayList<>();
        all.add(quiet);
        for (Task<RuntimeException> task : all) System.out.println(task.perform() + quiet.perform());
    }
}
