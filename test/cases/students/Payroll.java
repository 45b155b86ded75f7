import static java.util.stream.Collectors.*;

import java.text.DecimalFormat;
import java.util.*;
import java.util.stream.*;

public class Payroll {
    record Employee(String name, String team, int salary) {}

    public static void main(String[] args) {
        List<Employee> staff = List.of(new Employee("Ana", "dev", 72000), new Employee("Bo", "ops", 58000),
                new Employee("Cy", "dev", 91000), new Employee("Di", "sales", 49500));
        System.out.println(staff.stream().collect(groupingBy(Employee::team, averagingInt(Employee::salary))));
        System.out.println(staff.stream().collect(partitioningBy(e -> e.salary() > 60000, mapping(Employee::name, joining("+")))));
        System.out.println(staff.stream().mapToInt(Employee::salary).summaryStatistics());
        System.out.println(staff.stream().max(Comparator.comparingInt(Employee::salary)).map(Employee::name));
        DecimalFormat money = new DecimalFormat("#,##0.00");
        System.out.println(Stream.iterate(49500.0, s -> s * 1.03).limit(5).map(money::format).gather(Gatherers.windowFixed(2)).toList());
    }
}
