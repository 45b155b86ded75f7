// key: compiler.err.invalid.repeatable.annotation.not.applicable
// rule: An annotation can be repeated on a declaration only if its container applies there.
// jls: 9.7.5

import java.lang.annotation.*;

@Repeatable(Tags.class) @interface Tag {}

@Target(ElementType.FIELD) @interface Tags {
    Tag[] value();
}

@Tag @Tag class Post {}
