// key: compiler.err.invalid.repeatable.annotation.elem.nondefault
// rule: Every element of a container but value has a default.
// jls: 9.6.3

@java.lang.annotation.Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    Tag[] value();
    int size();
}
