// key: compiler.err.invalid.annotation.member.type
// rule: An element is a primitive, String, Class, enum or annotation, or an array of one of these.
// jls: 9.6.1

@interface Holds {
    Object value();
}
