// key: compiler.err.annotation.value.must.be.class.literal
// rule: An element of type Class takes a class literal.
// jls: 9.7.1

@interface Handles {
    Class<?> TEXT = String.class;
    Class<?> value() default TEXT;
}
