import java.io.*;
import java.util.*;

/** `java.io`'s files and streams. */
public class OldFiles {
    public static void main(String[] args) throws Exception {
        File folder = new File("földer/b"), file = new File(folder, "é.txt");
        Show.value("missing folder", file::createNewFile);
        Show.value("make", () -> List.of(folder.mkdir(), folder.mkdirs(), file.createNewFile(), file.createNewFile()));
        Show.value("kinds", () -> List.of(folder.isDirectory(), file.isFile(), new File(".x").isHidden(), new File(file, "x").exists()));
        Show.value("list", () -> new Object[] {folder.list(), file.list(), new File("").list().length});
        Show.value("canonical", () -> new File("földer/../földer/none/../b/./new").getCanonicalPath());
        Show.value("times", () -> List.of(file.setLastModified(1234567890123L), file.lastModified(), new File("none").lastModified()));
        Show.value("modes", () -> List.of(file.canExecute(), file.setExecutable(true), file.canExecute(), file.canRead()));
        Show.value("space", () -> List.of(folder.getTotalSpace() > 0, new File("none").getFreeSpace()));
        Show.value("read a folder", () -> new FileInputStream(folder));
        Show.value("write a folder", () -> new FileOutputStream(folder));
        Show.value("through a file", () -> new FileOutputStream(new File(file, "x")));
        Show.value("no name", () -> new FileInputStream(""));
        Show.value("long name", () -> new FileOutputStream("x".repeat(300)));

        FileOutputStream out = new FileOutputStream(file);
        out.write("0123456789".getBytes(), 1, 8);
        out.write(0x1ff);
        out.getFD().sync();
        Show.action("range", () -> out.write(new byte[2], 1, 2));
        Show.action("null", () -> out.write(null, 0, 0));
        out.close();
        Show.action("closed", () -> out.write(1));
        try (FileOutputStream more = new FileOutputStream(file, true)) {
            more.write('!');
            Show.value("append", () -> more.getChannel().position());
        }
        FileInputStream in = new FileInputStream(file);
        Show.value("read", () -> List.of(in.available(), in.read(), in.skip(7), in.read(), in.skip(-2), in.read(new byte[0])));
        Show.value("rest", in::readAllBytes);
        Show.value("end", () -> List.of(in.read(), in.read(new byte[1]), in.skip(5), in.available()));
        Show.value("before the start", () -> in.skip(-100));
        in.close();
        Show.value("closed", in::available);

        try (RandomAccessFile random = new RandomAccessFile(file, "rw")) {
            random.seek(14);
            random.writeShort(-2);
            Show.value("hole", () -> List.of(random.length(), random.getFilePointer(), random.read()));
            random.setLength(3);
            Show.value("cut", () -> List.of(random.length(), random.getFilePointer()));
        }
        try (RandomAccessFile random = new RandomAccessFile(file, "r")) {
            Show.value("line", random::readLine);
            Show.action("read-only", () -> random.write(1));
            Show.action("read-only length", () -> random.setLength(1));
        }
        Show.value("rename", () -> List.of(file.renameTo(new File("moved")), file.renameTo(new File("again")), new File("moved").length()));
        Show.value("delete", () -> List.of(folder.getParentFile().delete(), folder.delete(), folder.delete()));
        Show.value("temporary", () -> File.createTempFile("abc", null).delete());
        Show.value("null device", () -> new FileInputStream("/dev/null").read());
        Show.value("input", () -> List.of(System.in.read(), System.in.skip(1), new String(System.in.readAllBytes())));
        Show.value("console", System::console);
    }
}
