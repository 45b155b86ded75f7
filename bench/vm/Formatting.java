import java.io.*;
import java.util.*;

/** `printf` into a buffer, and a `Scanner` that reads it back. */
public class Formatting {
    public static void main(String[] args) {
        double checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            PrintStream out = new PrintStream(bytes);
            for (int i = 0; i < 1000; i++) out.printf(Locale.US, "%-8s %5d %.3f%n", "row" + i, i * round, i / 7.0);
            Scanner in = new Scanner(new ByteArrayInputStream(bytes.toByteArray())).useLocale(Locale.US);
            while (in.hasNext()) checksum += in.next().length() + in.nextInt() + in.nextDouble();
        }
        System.out.println(checksum);
    }
}
