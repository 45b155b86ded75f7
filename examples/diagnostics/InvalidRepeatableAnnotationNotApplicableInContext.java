// key: compiler.err.invalid.repeatable.annotation.not.applicable.in.context
// rule: An annotation can be repeated on a type only if its container applies there.
// jls: 9.7.5

import java.lang.annotation.*;

@Repeatable(Tags.class) @Target(ElementType.TYPE_USE) @interface Tag {}

@Target(ElementType.TYPE) @interface Tags {
    Tag[] value();
}

class Post {
    java.util.List<@Tag @Tag String> lines;
}
