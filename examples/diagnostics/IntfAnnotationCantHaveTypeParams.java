// key: compiler.err.intf.annotation.cant.have.type.params
// rule: An annotation interface is not generic.
// jls: 9.6

@interface Marker<T> {}
