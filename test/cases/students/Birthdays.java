import java.time.*;
import java.time.format.DateTimeFormatter;
import java.time.temporal.*;
import java.util.Locale;

public class Birthdays {
    public static void main(String[] args) {
        LocalDate born = LocalDate.parse("2004-02-29"), today = LocalDate.of(2025, Month.SEPTEMBER, 16);
        System.out.println(Period.between(born, today) + ", " + ChronoUnit.DAYS.between(born, today) + " days");
        System.out.println(born.format(DateTimeFormatter.ofPattern("EEEE, MMMM d, yyyy", Locale.US)));
        System.out.println(today.with(TemporalAdjusters.lastInMonth(DayOfWeek.FRIDAY)) + " " + born.plusYears(1));
        try {
            LocalDate.of(2025, 2, 29);
        } catch (DateTimeException e) {
            System.out.println(e.getMessage());
        }
    }
}
