// key: compiler.err.invalid.repeatable.annotation.retention
// rule: A container is retained at least as long as the annotation that it contains.
// jls: 9.6.3

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME) @Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    Tag[] value();
}
