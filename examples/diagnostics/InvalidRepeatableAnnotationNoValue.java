// key: compiler.err.invalid.repeatable.annotation.no.value
// rule: A container has an element named value.
// jls: 9.6.3

@java.lang.annotation.Repeatable(Tags.class) @interface Tag {}

@interface Tags {}
