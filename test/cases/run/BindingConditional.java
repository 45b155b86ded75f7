// release: 17
// A conditional whose operand takes its type from a pattern variable of its condition is not numeric for javac.
public class BindingConditional {
    static Object length(Object value) {
        return value instanceof String text ? text.length() : 0L;
    }

    static Object promoted(Object value) {
        return value instanceof Integer number ? (int) number : 0L;
    }

    static Object throughArgument(Object value) {
        return value instanceof String text ? String.valueOf(text).length() : 0L;
    }

    static Object wholeCall(Object value) {
        return value instanceof String text ? Integer.parseInt(text) : 0L;
    }

    public static void main(String[] args) {
        System.out.println(length("ab").getClass() + " " + promoted(2).getClass());
        System.out.println(throughArgument("1").getClass() + " " + wholeCall("1").getClass());
    }
}
