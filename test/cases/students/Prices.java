import java.text.*;
import java.time.LocalDate;
import java.time.format.*;
import java.util.*;

public class Prices {
    public static void main(String[] args) throws ParseException {
        for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.JAPAN)) {
            String date = DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG).withLocale(locale).format(LocalDate.of(2025, 3, 1));
            System.out.println(NumberFormat.getCurrencyInstance(locale).format(1234.5) + " " + date);
        }
        System.out.println(NumberFormat.getInstance(Locale.GERMANY).parse("1.234,5") + String.format(Locale.FRANCE, " %.2f", 0.5));
        System.out.println(MessageFormat.format("{0} has {1,choice,0#no items|1#one item|1<{1} items}", "The cart", 1200));
    }
}
