// key: compiler.err.intf.annotation.members.cant.have.type.params
// rule: An element has no type parameters.
// jls: 9.6.1

@interface Sized {
    <T> int size();
}
