import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Compiles programs whose classes have distinct names, many in one compilation: reading the platform costs javac more
 * than a program does. The jobs and the result files are as for Oracle.java.
 */
public class JavacBatch {
    private static final int BATCH_SIZE = 16;
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
    private static final StandardJavaFileManager FILES = JAVAC.getStandardFileManager(null, null, StandardCharsets.UTF_8);

    record Job(Path result, Path target, List<String> sources) {}

    public static void main(String[] args) throws IOException {
        Map<List<String>, List<Job>> byOptions = new LinkedHashMap<>();
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            var options = new ArrayList<>(List.of(line.split("\t")));
            Path result = Path.of(options.removeFirst());
            Path target = Path.of(options.remove(options.indexOf("-d") + 1));
            var sources = options.stream().filter(it -> it.endsWith(".java")).toList();
            options.remove("-d");
            options.removeAll(sources);
            byOptions.computeIfAbsent(options, _ -> new ArrayList<>()).add(new Job(result, target, sources));
        }
        for (var group : byOptions.entrySet()) {
            List<Job> jobs = group.getValue();
            for (int i = 0; i < jobs.size(); i += BATCH_SIZE) {
                compile(group.getKey(), jobs.subList(i, Math.min(i + BATCH_SIZE, jobs.size())));
            }
        }
    }

    /** A batch that fails is halved until the program that is to blame stands alone. */
    private static void compile(List<String> options, List<Job> jobs) throws IOException {
        var printed = new StringWriter();
        boolean succeeded = attempt(options, jobs, printed);
        if (!succeeded && jobs.size() > 1) {
            compile(options, jobs.subList(0, jobs.size() / 2));
            compile(options, jobs.subList(jobs.size() / 2, jobs.size()));
            return;
        }
        for (Job job : jobs) {
            Files.createDirectories(job.result().getParent());
            Files.writeString(job.result(), succeeded ? "0\n" : "1\n" + printed);
        }
    }

    private static boolean attempt(List<String> options, List<Job> jobs, StringWriter printed) {
        Map<String, Path> targets = new HashMap<>();
        List<JavaFileObject> sources = new ArrayList<>();
        for (Job job : jobs) {
            for (JavaFileObject source : FILES.getJavaFileObjectsFromStrings(job.sources())) {
                sources.add(source);
                targets.put(source.getName(), job.target());
            }
        }
        var apart = new ForwardingJavaFileManager<>(FILES) {
            @Override
            public JavaFileObject getJavaFileForOutput(Location place, String name, JavaFileObject.Kind kind, FileObject source) {
                Path path = targets.get(source.getName()).resolve(name.replace('.', '/') + kind.extension);
                return FILES.getJavaFileObjects(path).iterator().next();
            }
        };
        try {
            return JAVAC.getTask(printed, apart, null, options, null, sources).call();
        } catch (RuntimeException | AssertionError crash) {
            return false;
        }
    }
}
