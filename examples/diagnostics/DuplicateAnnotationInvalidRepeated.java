// key: compiler.err.duplicate.annotation.invalid.repeated
// key: compiler.err.invalid.repeatable.annotation.elem.nondefault
// rule: Repeated annotations go into a container that needs no other value.
// jls: 9.7.5

@java.lang.annotation.Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    Tag[] value();
    int size();
}

@Tag @Tag class Post {}
