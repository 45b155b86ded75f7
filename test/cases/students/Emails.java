import java.util.*;
import java.util.regex.*;

public class Emails {
    public static void main(String[] args) {
        Pattern address = Pattern.compile("(?<user>[\\w.+-]+)@(?<host>(?:\\w+\\.)+[a-z]{2,})", Pattern.CASE_INSENSITIVE);
        Scanner in = new Scanner(System.in);
        while (in.hasNextLine()) {
            String line = in.nextLine();
            Matcher m = address.matcher(line);
            while (m.find()) System.out.println(m.start() + ": " + m.group("user") + " at " + m.group("host"));
            System.out.println(m.replaceAll("<${host}>").replaceAll("(\\d{3})-(\\d{4})", "$2-$1"));
        }
    }
}
