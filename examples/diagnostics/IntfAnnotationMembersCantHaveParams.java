// key: compiler.err.intf.annotation.members.cant.have.params
// rule: An element has no parameters.
// jls: 9.6.1

@interface Sized {
    int size(int unit);
}
