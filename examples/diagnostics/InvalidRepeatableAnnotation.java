// key: compiler.err.invalid.repeatable.annotation
// key: compiler.err.annotation.missing.default.value
// rule: @Repeatable names the container that repeated annotations go into.
// jls: 9.6.3

@java.lang.annotation.Repeatable @interface Tag {}

@Tag @Tag class Post {}
