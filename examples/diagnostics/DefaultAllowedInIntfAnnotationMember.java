// key: compiler.err.default.allowed.in.intf.annotation.member
// rule: Only the elements of an annotation interface have default values.
// jls: 9.6.2

interface Sized {
    int size() default 0;
}
