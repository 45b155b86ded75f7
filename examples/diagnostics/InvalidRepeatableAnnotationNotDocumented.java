// key: compiler.err.invalid.repeatable.annotation.not.documented
// rule: The container of a @Documented annotation is @Documented.
// jls: 9.6.3

import java.lang.annotation.*;

@Documented @Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    Tag[] value();
}
