// key: compiler.err.expected
// key: compiler.err.class.method.or.field.expected
import java.lang.annotation.*;
@Target(ElementType.TYPE_USE) @interface Leaf {}
sealed class AnnotatedPermits permits @Leaf Only {}
final class Only extends AnnotatedPermits {}
