import java.net.URI;
import java.nio.file.*;
import java.util.*;

/** Compares the runtime image in a folder with that of the running JDK, through `jrt:/`. */
public class CompareImages {
    static Map<String, Integer> contents(FileSystem image, String module) throws Exception {
        Map<String, Integer> hashes = new TreeMap<>();
        for (Path path : Files.walk(image.getPath("/modules", module)).toList()) {
            hashes.put(path.toString(), Files.isDirectory(path) ? 0 : Arrays.hashCode(Files.readAllBytes(path)));
        }
        return hashes;
    }

    public static void main(String[] args) throws Exception {
        URI root = URI.create("jrt:/");
        FileSystem other = FileSystems.newFileSystem(root, Map.of("java.home", args[0]));
        for (String module : List.of("java.base", "java.sql")) {
            boolean isSame = contents(other, module).equals(contents(FileSystems.getFileSystem(root), module));
            System.out.println(module + (isSame ? " is the same" : " differs"));
        }
        System.out.println(Files.list(other.getPath("/packages/java.util.regex")).map(Path::getFileName).toList());
    }
}
