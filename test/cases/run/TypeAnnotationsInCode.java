// The order and addresses of type annotations in initializers, loops and references that become lambdas.
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

public class TypeAnnotationsInCode {
    @Target(ElementType.TYPE_USE) @interface Tag { int value(); }

    class Inner<T> {}

    static Object text = "text";

    { @Tag(1) Object local = (@Tag(2) String) text; System.out.println(local); }
    Object anonymous = new @Tag(3) Object() {};
    Object cast = (@Tag(4) String) text;

    TypeAnnotationsInCode() {
        Supplier<Object> create = @Tag(5) Inner<@Tag(6) String>::new;
    }

    TypeAnnotationsInCode(int unused) {
        Function<String, Object> list = Arrays::<@Tag(7) String>asList;
    }

    public static void main(String[] args) {
        Object boxed = (@Tag(8) long) 1;
        for (String each : (@Tag(9) List<String>) Arrays.asList("a")) System.out.println(each + boxed);
        Object generic = new <@Tag(10) String> @Tag(11) Object() {};
        Supplier<Object> lambda = () -> new @Tag(12) Object() {};
        new TypeAnnotationsInCode();
    }
}
