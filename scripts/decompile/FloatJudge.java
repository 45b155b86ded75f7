import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;

/**
 * Each line of the jobs file holds, separated by tabs, a float's bits, what should be Java's text for it, and a text that
 * must read back as it both directly and through a double. The lines that are wrong go to wrong.txt.
 */
public class FloatJudge {
    public static void main(String[] args) throws Exception {
        var wrong = new ArrayList<String>();
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            String[] job = line.split("\t");
            float value = Float.intBitsToFloat(Integer.parseInt(job[0]));
            boolean readsBack = Float.parseFloat(job[2]) == value && (float) Double.parseDouble(job[2]) == value;
            if (!readsBack || !Float.toString(value).equals(job[1])) wrong.add(line);
        }
        Files.write(Path.of("wrong.txt"), wrong);
    }
}
