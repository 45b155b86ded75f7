// Says what the JVM makes of classes: it loads and links each, which verifies it, and runs none.
// Usage: java LinkOracle.java LIST [CLASS_PATH_FOLDER...]. Each line of LIST is a class name and, after a tab, a file
// that stands in for that class alone. Each line of output is "accepted", "rejected" or "undecided", and the reason.

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

public class LinkOracle {
    static final class Loader extends ClassLoader {
        private final List<Path> folders;
        private final String replaced;
        private final Path replacement;

        Loader(List<Path> folders, String replaced, Path replacement) {
            super(ClassLoader.getPlatformClassLoader());
            this.folders = folders;
            this.replaced = replaced;
            this.replacement = replacement;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            Path file = name.equals(replaced) ? replacement : folders.stream()
                    .map(folder -> folder.resolve(name.replace('.', '/') + ".class"))
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow(() -> new ClassNotFoundException(name));
            try {
                byte[] bytes = Files.readAllBytes(file);
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    public static void main(String[] args) throws IOException {
        List<Path> folders = Stream.of(args).skip(1).map(Path::of).toList();
        Loader shared = new Loader(folders, null, null);
        StringBuilder out = new StringBuilder();
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            String[] parts = line.split("\t");
            Loader loader = parts.length == 1 ? shared : new Loader(folders, parts[0], Path.of(parts[1]));
            out.append(verdict(parts[0], loader).replace('\n', ' ')).append('\n');
        }
        System.out.print(out);
    }

    static String verdict(String name, ClassLoader loader) {
        try {
            // Reflection links the class first; it looks for an interface's constructors without asking the JVM.
            Class<?> loaded = Class.forName(name, false, loader);
            if (loaded.isInterface()) loaded.getDeclaredFields();
            else loaded.getConstructors();
            return "accepted";
        } catch (NoClassDefFoundError | ClassNotFoundException e) {
            return "undecided " + e;
        } catch (LinkageError | SecurityException e) {
            return "rejected " + e;
        }
    }
}
