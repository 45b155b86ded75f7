import java.util.*;

/** Building, splitting, searching, comparing and parsing strings. */
public class Strings {
    public static void main(String[] args) {
        long checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < 5000; i++) text.append("Item").append(i * 7919 % 1000).append('=').append(i + round).append(',');
            Map<String, String> values = new HashMap<>();
            for (String pair : text.toString().split(",")) {
                int equals = pair.indexOf('=');
                String key = pair.substring(0, equals).toLowerCase();
                checksum += Integer.parseInt(pair.substring(equals + 1));
                values.put(key, key + ":" + pair.length());
            }
            String[] sorted = values.values().toArray(new String[0]);
            Arrays.sort(sorted);
            checksum += String.join(" ", sorted).replace("item", "i").hashCode();
        }
        System.out.println(checksum);
    }
}
