// key: compiler.err.invalid.repeatable.annotation.incompatible.target
// rule: A container applies only where the annotation that it contains does.
// jls: 9.6.3

import java.lang.annotation.*;

@Repeatable(Tags.class) @Target(ElementType.FIELD) @interface Tag {}

@Target(ElementType.METHOD) @interface Tags {
    Tag[] value();
}
