// Functions and calls on types that inherit one abstract method several times.
import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;

public class InheritedAbstracts {
    interface Wide { Object get(String key) throws IOException, TimeoutException; }
    interface Narrow { String get(String key) throws TimeoutException, EOFException, Exception; }
    interface Both extends Wide, Narrow {}
    interface Restated extends Wide { String get(String key); }
    interface Again extends Restated, Wide {}

    interface Listed<R> { R first(List<String> list); }
    interface Erased extends Listed<String> { String first(List list); }
    interface Below extends Erased {}

    abstract static class Base<P> implements Wide { public String get(P key) { return "base " + key; } }
    static class Derived extends Base<String> {}

    static <T extends Wide & Narrow> String twice(T both) throws Exception {
        return both.get("a") + both.get("b");
    }

    static void show(Object function) {
        System.out.println(Arrays.toString(function.getClass().getInterfaces()));
    }

    public static void main(String[] args) throws Exception {
        show((UnaryOperator<String> & Serializable) text -> text);
        show((Narrow & Wide) key -> key);
        show((Restated & Wide) key -> key);
        show((Again & Serializable) String::trim);
        Both both = key -> key + "!";
        Again again = key -> key + "?";
        Below below = list -> "first of " + list;
        System.out.println(twice(both) + again.get("c") + ((Wide) again).get("d") + below.first(Arrays.asList("e")));
        System.out.println(((Wide) new Derived()).get("f"));
    }
}
