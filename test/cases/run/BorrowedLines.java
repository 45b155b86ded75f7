// Code that has no source of its own takes the line of whatever javac lowered last.
import java.util.function.ToIntFunction;

public class BorrowedLines {
    private static String text = "";

    interface Checked {
        default void check(int count) {
            assert 0 <=
                count;
        }
    }

    static class Appender implements Checked {
        void append() {
            text += Math.max(1,
                2);
            text +=
                ((ToIntFunction<String>) String::length).applyAsInt(
                    "abc");
        }
    }

    static int folded(int other) {
        return true
            ? 2
                * 3
            : other;
    }

    public static void main(String[] args) {
        new Appender().append();
        new Appender().check(1);
        System.out.println(text + folded(0));
    }
}
