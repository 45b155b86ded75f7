// release: 14
// What code that never runs leaves in the class file: lines, constants and type annotations.
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.List;
import java.util.function.BiConsumer;

public class DeadCode {
    @Target(ElementType.TYPE_USE) @interface Tag {}

    static final boolean DEBUG = false;
    static int count;
    static long[] unused;

    BiConsumer<String, String> listener = DEBUG ? (String a, @Tag String b) -> {} : null;

    static void finalizers() {
        try {
            count++;
        } finally {
            if (
                DEBUG) {
                BiConsumer<String, List<String>> each = (@Tag String a, List<@Tag String> b) -> {};
            }
            count++;
        }
        try {
            count++;
        } finally {
            assert 1 <
                2;
            count++;
        }
    }

    static int afterThrow() {
        return switch (String.valueOf(switch (count) { default -> { if (!DEBUG) throw new Error(); yield 1; } })) {
            case "a" -> 1;
            default -> 2;
        };
    }

    public static void main(String[] args) {
        finalizers();
        switch ("constant") {}
        boolean never = switch (count) { default -> false; } && unused[Short.MAX_VALUE] > 100000L;
        System.out.println(never + " " + count + " " + new DeadCode().listener);
    }
}
