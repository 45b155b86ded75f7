import java.text.SimpleDateFormat;
import java.time.*;
import java.util.*;

public class Flights {
    public static void main(String[] args) {
        ZonedDateTime start = ZonedDateTime.of(2025, 3, 29, 22, 30, 0, 0, ZoneId.of("America/New_York"));
        ZonedDateTime end = start.plus(Duration.ofMinutes(455)).withZoneSameInstant(ZoneId.of("Europe/Paris"));
        System.out.println(start + " -> " + end);
        SimpleDateFormat format = new SimpleDateFormat("EEE d MMM yyyy HH:mm z", Locale.US);
        format.setTimeZone(TimeZone.getTimeZone("Asia/Tokyo"));
        System.out.println(format.format(Date.from(end.toInstant())));
        Calendar calendar = new GregorianCalendar(2024, Calendar.DECEMBER, 31);
        System.out.println(calendar.get(Calendar.DAY_OF_YEAR));
    }
}
