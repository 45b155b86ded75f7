import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/**
 * Compiles in memory, one program for each line of input: a file name, the source in Base64 and options, separated by
 * spaces. It answers with a line of class names and their bytes in Base64, which is empty if javac fails.
 */
public class Server {
    public static void main(String[] args) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        JavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        var input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            System.out.println(compile(compiler, files, List.of(line.split(" "))));
        }
    }

    private static String compile(JavaCompiler compiler, JavaFileManager files, List<String> job) {
        var answer = new StringBuilder();
        var text = new String(Base64.getDecoder().decode(job.get(1)), StandardCharsets.UTF_8);
        JavaFileObject source = SimpleJavaFileObject.forSource(URI.create("memory:/" + job.get(0)), text);
        var capturing = new ForwardingJavaFileManager<>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(Location place, String name, JavaFileObject.Kind kind, FileObject from) {
                return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return new ByteArrayOutputStream() {
                            @Override
                            public void close() {
                                answer.append(name + ":" + Base64.getEncoder().encodeToString(toByteArray()) + " ");
                            }
                        };
                    }
                };
            }
        };
        try {
            List<String> options = job.subList(2, job.size());
            boolean isDone = compiler.getTask(Writer.nullWriter(), capturing, null, options, null, List.of(source)).call();
            return isDone ? answer.toString().trim() : "";
        } catch (RuntimeException | AssertionError crash) {
            return "";
        }
    }
}
