// key: compiler.err.cant.extend.intf.annotation
// rule: An annotation interface has no extends clause.
// jls: 9.6

@interface Marker extends Cloneable {}
