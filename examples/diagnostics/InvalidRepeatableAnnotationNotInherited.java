// key: compiler.err.invalid.repeatable.annotation.not.inherited
// rule: The container of an @Inherited annotation is @Inherited.
// jls: 9.6.3

import java.lang.annotation.*;

@Inherited @Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    Tag[] value();
}
