// Where javac points the type annotations of casts, calls, catch parameters and locals.
import java.io.Serializable;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;

public class AnnotationTargets {
    @Target(ElementType.TYPE_USE) @interface Tag {}
    @Target(ElementType.TYPE_USE) @interface Other {}

    static Integer level = 1;

    static Runnable inField = () -> {
        @Tag Object first = (@Other Object) level;
        Runnable inLocal = () -> { @Tag Object second = (@Other Object) level; };
    };

    static <T> T id(T value) {
        return value;
    }

    static class Nested {
        static String name() {
            switch (
                level) {
                case 1: return "one";
                default: return "other";
            }
        }
    }

    <T> AnnotationTargets(T first, int... rest) {}

    AnnotationTargets() {
        <@Tag Object>this(new @Other Object());
    }

    static int clones(int[] plain, @Tag int[] tagged) {
        @Tag int[] local = plain.clone();
        return tagged.clone().length + local.clone().length + id(local).clone().length;
    }

    public static void main(String[] args) {
        try {
            try {
                System.out.println((@Tag String) (AnnotationTargets.<@Other String>id(Nested.name())));
            } catch (RuntimeException inner) {}
            if (args.length > 0) return;
        } catch (@Tag RuntimeException | @Other Error outer) {}
        @Tag @Other Object create = (Supplier<Object> & Serializable) @Tag Nested::new;
        Supplier<Object> qualified = @Tag java.lang.Object::new;
        IntFunction<Object> array = @Tag String[]::new;
        System.out.println(create != null);
        System.out.println(Arrays.<@Tag Integer>asList(clones(new int[1], new int[2]), 0));
    }
}
