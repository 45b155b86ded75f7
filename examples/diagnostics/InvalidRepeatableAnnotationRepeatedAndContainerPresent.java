// key: compiler.err.invalid.repeatable.annotation.repeated.and.container.present
// rule: Repeated annotations make a container, so another cannot be written beside them.
// jls: 9.7.5

@java.lang.annotation.Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    Tag[] value();
}

@Tag @Tag @Tags({}) class Post {}
