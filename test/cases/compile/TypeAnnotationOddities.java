// release: 22
// Where javac shares, repeats or loses type annotations.
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

class TypeAnnotationOddities {
    @Target(ElementType.TYPE_USE) @interface A {}
    @Target(ElementType.TYPE_USE) @interface B {}
    @Target({ElementType.TYPE_USE, ElementType.FIELD}) @Repeatable(OnFields.class) @interface Repeated {}
    @Target(ElementType.FIELD) @interface OnFields { Repeated[] value(); }

    class Inner {}

    record Bridged(@A String get) implements Supplier<String> {}

    @Repeated @Repeated int onlyDeclared;

    IntFunction<Object> startsAtItsType = @A
            String[]::new;

    static {
        @A List<@B String> repeated = null;
        System.gc();
    }

    void code() {
        List<@A String> shared = null, again = null;
        Object lost = new @A Class<@B ?> @B [1];
        Object outerFirst = new @A TypeAnnotationOddities().new @B Inner();
        try {
            code();
        } catch (@A Error _) {
        }
    }

    void dropped() {
        try {
        } catch (Error e) {
            Consumer<String> inCatch = (@A String text) -> {};
        }
        assert true : (Consumer<String>) (@B String text) -> {};
    }
}
