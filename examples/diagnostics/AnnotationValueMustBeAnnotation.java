// key: compiler.err.annotation.value.must.be.annotation
// rule: An element of an annotation type takes an annotation.
// jls: 9.7.1

@interface Retired {
    Deprecated value() default "yes";
}
