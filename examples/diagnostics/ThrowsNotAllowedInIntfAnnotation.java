// key: compiler.err.throws.not.allowed.in.intf.annotation
// rule: An element has no throws clause.
// jls: 9.6.1

@interface Sized {
    int size() throws Exception;
}
