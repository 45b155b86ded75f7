// key: compiler.err.invalid.repeatable.annotation.value.return
// rule: The value of a container is an array of the annotation that it contains.
// jls: 9.6.3

@java.lang.annotation.Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    String[] value();
}
