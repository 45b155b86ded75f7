import java.io.OutputStream;
import java.util.Arrays;
import javax.tools.ToolProvider;

/** Runs one javac command line several times in this JVM, and prints the seconds that each run took. */
public class Repeat {
    public static void main(String[] args) {
        String[] arguments = Arrays.copyOfRange(args, 1, args.length);
        for (int run = 0; run < Integer.parseInt(args[0]); run++) {
            long started = System.nanoTime();
            var nowhere = OutputStream.nullOutputStream();
            if (ToolProvider.getSystemJavaCompiler().run(null, nowhere, nowhere, arguments) != 0) System.exit(1);
            System.out.println((System.nanoTime() - started) / 1e9);
        }
    }
}
