// key: compiler.err.invalid.repeatable.annotation.multiple.values
// key: compiler.err.intf.annotation.members.cant.have.params
// rule: A container has one method named value.
// jls: 9.6.3

@java.lang.annotation.Repeatable(Tags.class) @interface Tag {}

@interface Tags {
    Tag[] value();
    Tag[] value(int index);
}

@Tag @Tag class Post {}
