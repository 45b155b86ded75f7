import java.util.regex.*;

/** Finding and replacing in a log with regular expressions. */
public class Regexes {
    public static void main(String[] args) {
        StringBuilder log = new StringBuilder();
        for (int i = 0; i < 2000; i++) {
            log.append("10.0." + i % 256 + "." + i * 31 % 256 + " user" + i + "@example.org " + (i % 3 == 0 ? "POST" : "GET"));
            log.append(" /shop/item/" + i * 17 + " " + (i % 7 == 0 ? 404 : 200) + "\n");
        }
        Pattern line = Pattern.compile("^((?:\\d{1,3}\\.){3}\\d{1,3}) (\\S+) (GET|POST) (\\S+) (\\d+)$", Pattern.MULTILINE);
        Pattern address = Pattern.compile("[a-z0-9]+@([a-z]+)\\.(?:com|org)");
        long checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            for (Matcher m = line.matcher(log); m.find(); ) checksum += m.group(4).length() + m.group(5).hashCode();
            checksum += address.matcher(log).replaceAll("<$1>").length();
        }
        System.out.println(checksum);
    }
}
