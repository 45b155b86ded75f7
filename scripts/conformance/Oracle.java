import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.tools.ToolProvider;

/**
 * Runs many javac command lines in one JVM. Each line of the jobs file holds, separated by tabs, a result file and
 * javac's arguments. The result file gets the exit status on its first line, then what javac printed.
 */
public class Oracle {
    public static void main(String[] args) throws IOException {
        Files.readAllLines(Path.of(args[0])).parallelStream().forEach(line -> run(line.split("\t")));
    }

    private static void run(String[] job) {
        var printed = new ByteArrayOutputStream();
        String[] arguments = Arrays.copyOfRange(job, 1, job.length);
        int status = ToolProvider.getSystemJavaCompiler().run(null, printed, printed, arguments);
        try {
            Path result = Path.of(job[0]);
            Files.createDirectories(result.getParent());
            Files.writeString(result, status + "\n" + printed.toString(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
