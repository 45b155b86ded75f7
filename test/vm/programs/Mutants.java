import java.nio.file.*;
import java.util.function.Supplier;

/** Defines each of the files 0.bin, 1.bin, ... as `Subject`, in a loader of its own, and prints what running it gives. */
public class Mutants extends ClassLoader {
    public static void main(String[] args) throws Exception {
        for (int i = 0; Files.exists(Path.of(i + ".bin")); i++) {
            byte[] bytes = Files.readAllBytes(Path.of(i + ".bin"));
            String outcome;
            try {
                Class<?> subject = new Mutants().defineClass("Subject", bytes, 0, bytes.length);
                outcome = "= " + ((Supplier<?>) subject.getConstructor().newInstance()).get();
            } catch (Throwable thrown) {
                outcome = (thrown instanceof LinkageError ? "refused " : "threw ") + thrown.getClass().getName();
            }
            System.out.println(i + " " + outcome.replaceAll("@\\p{XDigit}+|[^ -~]", "?"));
        }
    }
}
