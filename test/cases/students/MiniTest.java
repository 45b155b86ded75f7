import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;

public class MiniTest {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Check {
        int points() default 1;
    }

    @Check(points = 3)
    void adds() {
        if (1 + 1 != 2) throw new AssertionError("sum");
    }

    @Check
    void divides() {
        if (1 / 2 != 0.5) throw new AssertionError("expected 0.5");
    }

    public static void main(String[] args) throws Exception {
        Method[] methods = MiniTest.class.getDeclaredMethods();
        Arrays.sort(methods, Comparator.comparing(Method::getName));
        for (Method method : methods) {
            Check check = method.getAnnotation(Check.class);
            if (check == null) continue;
            try {
                method.invoke(MiniTest.class.getDeclaredConstructor().newInstance());
                System.out.println(method + " earns " + check.points());
            } catch (InvocationTargetException e) {
                System.out.println(check + " " + method.getName() + ": " + e.getCause());
            }
        }
    }
}
