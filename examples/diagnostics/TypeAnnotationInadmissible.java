// key: compiler.err.type.annotation.inadmissible
// rule: A type annotation stands before the name of the type, not before its package or the class around a static class.
// jls: 9.7.4

import java.lang.annotation.*;

@Target(ElementType.TYPE_USE) @interface Trimmed {}

class Post {
    @Trimmed java.lang.String title;
}
