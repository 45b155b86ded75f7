import java.io.*;
import java.util.zip.*;

public class Archive {
    public static void main(String[] args) throws IOException {
        byte[] essay = "All work and no play makes a dull essay. ".repeat(200).getBytes();
        try (ZipOutputStream zip = new ZipOutputStream(new FileOutputStream("homework.zip"))) {
            zip.putNextEntry(new ZipEntry("essay.txt"));
            zip.write(essay);
        }
        try (ZipFile zip = new ZipFile("homework.zip")) {
            ZipEntry entry = zip.getEntry("essay.txt");
            System.out.printf("%d -> %d, crc %x%n", entry.getSize(), entry.getCompressedSize(), entry.getCrc());
            System.out.println(new String(zip.getInputStream(entry).readNBytes(20)));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(essay);
        }
        System.out.println(new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes().length);
    }
}
