import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Has the JVM verify classes, without running them. Each line of the file holds a class path and then class names,
 * separated by tabs. Each class that is refused gives one line of output: its line's number, its name and why.
 */
public class Link {
    public static void main(String[] args) throws Exception {
        List<String> lines = Files.readAllLines(Path.of(args[0]));
        for (int line = 0; line < lines.size(); line++) {
            String[] fields = lines.get(line).split("\t");
            var urls = new ArrayList<URL>();
            for (String entry : fields[0].split(File.pathSeparator)) urls.add(Path.of(entry).toUri().toURL());
            try (var loader = new URLClassLoader(urls.toArray(URL[]::new))) {
                for (int i = 1; i < fields.length; i++) link(line, fields[i], loader);
            }
        }
    }

    private static void link(int line, String name, ClassLoader loader) {
        try {
            // Reflection links a class, and linking verifies it.
            Class.forName(name, false, loader).getDeclaredConstructors();
        } catch (LinkageError | ClassNotFoundException | SecurityException e) {
            System.out.println(line + "\t" + name + "\t" + e.toString().replaceAll("\\s+", " "));
        }
    }
}
