import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** Runs many command lines of ECJ in one JVM. The jobs and the result files are as for Oracle.java. */
public class EcjBatch {
    public static void main(String[] args) throws Exception {
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            String[] job = line.split("\t");
            var printed = new StringWriter();
            var out = new PrintWriter(printed, true);
            boolean succeeded = BatchCompiler.compile(Arrays.copyOfRange(job, 1, job.length), out, out, null);
            Path result = Path.of(job[0]);
            Files.createDirectories(result.getParent());
            Files.writeString(result, (succeeded ? 0 : 1) + "\n" + printed);
        }
    }
}
