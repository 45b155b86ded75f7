// release: 21
// Which accessor calls a constructor's handler covers, and the line that the handler gets.
public class PatternsInInitializers {
    record Box(Object content) {}

    static Object value = new Box("a");
    static String log = "";

    boolean isBox = value instanceof Box(String text);
    int inField = switch (log.length()) {
        default -> {
            class Counter { int count() { return 1; } }
            yield new Counter().count();
        }
    };

    PatternsInInitializers() {
        if (!(value instanceof Box(String text))) return;
        class Local {
            String read() {
                return text;
            }
        }
        log += switch (log) { case String before -> new Local().read(); };
    }

    public static void main(String[] args) {
        System.out.println(new PatternsInInitializers().isBox + log);
    }
}
