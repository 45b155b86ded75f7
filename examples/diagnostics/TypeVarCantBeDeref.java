// key: compiler.err.type.var.cant.be.deref
// rule: A type variable is erased, so nothing can be selected from its name.
// jls: 6.5.5.2

class TypeVarCantBeDeref<T> {
  Object type = T.class;
}
