import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.*;

import java.net.URI;
import java.nio.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.nio.file.attribute.*;
import java.util.*;

/** `java.nio`'s paths, attributes, channels and mapped files. */
public class NewFiles {
    public static void main(String[] args) throws Exception {
        Path folder = Files.createDirectories(Path.of("a/b")), file = Files.writeString(folder.resolve("é"), "0123456789");
        Path link = Files.createSymbolicLink(Path.of("link"), file);
        Show.value("exists", () -> Files.createFile(file));
        Show.value("missing", () -> Files.size(Path.of("none")));
        Show.action("not empty", () -> Files.delete(folder));
        Show.value("not a folder", () -> Files.list(file));
        Show.value("a folder", () -> Files.readString(folder));
        Show.value("link", () -> List.of(Files.readSymbolicLink(link), link.toRealPath(), Files.isSameFile(link, file), Files.isRegularFile(link, NOFOLLOW_LINKS)));
        Show.value("no link", () -> Files.readSymbolicLink(file));
        Show.value("not through a link", () -> Files.newInputStream(link, NOFOLLOW_LINKS));
        Show.value("loop", () -> Files.size(Files.createSymbolicLink(Path.of("loop"), Path.of("loop"))));
        Show.value("hard link", () -> Files.getAttribute(Files.createLink(Path.of("hard"), file), "unix:nlink"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
        Files.setLastModifiedTime(file, FileTime.fromMillis(1234567890123L));
        Path copy = Files.copy(file, Path.of("copy"), StandardCopyOption.COPY_ATTRIBUTES);
        Show.value("copy", () -> List.of(Files.mismatch(file, copy), Files.getLastModifiedTime(copy), new TreeSet<>(Files.getPosixFilePermissions(copy))));
        Show.value("owner", () -> Files.getOwner(copy).getName().equals(System.getProperty("user.name")));
        Show.value("move", () -> Files.move(copy, file));
        Show.value("replace", () -> Files.move(copy, Path.of("hard"), StandardCopyOption.REPLACE_EXISTING));
        Show.value("walk", () -> Files.walk(Path.of("")).sorted().toList());
        Show.value("store", () -> Files.getFileStore(file).getUsableSpace() > 0);

        try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
            ByteBuffer[] parts = {ByteBuffer.allocate(3), ByteBuffer.allocateDirect(4)};
            Show.value("scatter", () -> List.of(channel.read(parts), channel.position(), parts[1].get(0)));
            Show.value("gather", () -> List.of(channel.write(new ByteBuffer[] {parts[0].flip(), parts[1].flip()}), channel.size()));
            Show.value("end", () -> List.of(channel.read(parts[0].clear()), channel.read(parts[0], 2), channel.truncate(12).position()));
            Show.value("lock", () -> List.of(channel.tryLock().isValid()));
            Show.value("second lock", channel::lock);
            MappedByteBuffer mapped = channel.map(FileChannel.MapMode.READ_WRITE, 2, 12);
            mapped.put(0, (byte) 'M').put(11, (byte) 'E');
            channel.write(ByteBuffer.wrap("W".getBytes()), 3);
            Show.value("mapped", () -> List.of((char) mapped.get(1), Files.readString(file).replace('\0', '_')));
            channel.map(FileChannel.MapMode.PRIVATE, 0, 4).put(0, (byte) 'P');
            mapped.put(2, (byte) 'F');
            mapped.force();
            try (FileChannel target = FileChannel.open(Path.of("sent"), CREATE, WRITE)) {
                Show.value("transfer", () -> List.of(channel.transferTo(0, 6, target), target.transferFrom(channel.position(0), 6, 2)));
            }
            channel.force(true);
        }
        Show.value("sent", () -> Files.readString(Path.of("sent")));
        Files.newByteChannel(Path.of("brief"), CREATE, WRITE, DELETE_ON_CLOSE).close();
        Show.value("deleted on close", () -> Files.exists(Path.of("brief")));
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(file)) {
            Show.value("asynchronous", () -> channel.read(ByteBuffer.allocate(5), 0).get());
        }
        Thread.currentThread().interrupt();
        Show.value("interrupted", () -> FileChannel.open(file).size());
        Thread.interrupted();

        try (FileSystem zip = FileSystems.newFileSystem(Path.of("a.zip"), Map.of("create", true))) {
            Files.copy(Path.of("sent"), zip.getPath("inside"));
        }
        Show.value("zip", () -> Files.readString(FileSystems.newFileSystem(Path.of("a.zip")).getPath("inside")));
        Show.value("image", () -> Files.list(Path.of(URI.create("jrt:/java.sql"))).map(Path::getFileName).sorted().toList());
        Show.value("resource", () -> List.of(Object.class.getResource("Object.class"), Object.class.getResourceAsStream("Object.class").read()));
        Show.value("platform", () -> java.sql.Date.class.getClassLoader().getName());
    }
}
