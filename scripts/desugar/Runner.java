import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs many programs in one JVM. Each line of the jobs file holds, separated by a tab, a folder of classes and a main
 * class. What the program prints, and the class of an exception that ends it, go to output.txt in that folder.
 */
public class Runner {
    private static final long TIME_LIMIT_MS = 10_000;

    public static void main(String[] args) throws Exception {
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            String[] job = line.split("\t");
            var printed = new ByteArrayOutputStream();
            var out = new PrintStream(printed, true, StandardCharsets.UTF_8);
            System.setOut(out);
            Thread thread = Thread.ofPlatform().daemon().start(() -> run(Path.of(job[0]), job[1], out));
            thread.join(TIME_LIMIT_MS);
            if (thread.isAlive()) out.println("did not finish");
            Files.write(Path.of(job[0], "output.txt"), printed.toByteArray());
        }
        Runtime.getRuntime().halt(0);
    }

    private static void run(Path folder, String mainClass, PrintStream out) {
        try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            Class<?> type = loader.loadClass(mainClass);
            for (Method method : type.getDeclaredMethods()) {
                if (!method.getName().equals("main")) continue;
                method.setAccessible(true);
                Object instance = null;
                if (!java.lang.reflect.Modifier.isStatic(method.getModifiers())) {
                    var constructor = type.getDeclaredConstructor();
                    constructor.setAccessible(true);
                    instance = constructor.newInstance();
                }
                method.invoke(instance, method.getParameterCount() == 0 ? new Object[0] : new Object[] {new String[0]});
                return;
            }
        } catch (InvocationTargetException e) {
            out.println("ended by " + e.getCause().getClass().getName());
        } catch (Exception | LinkageError e) {
            out.println("could not start: " + e);
        }
    }
}
