// key: compiler.err.illegal.ref.to.restricted.type
// rule: The words var, yield, record, sealed and permits cannot name a type.
// jls: 3.9

class IllegalRefToRestrictedType {
  Object o = new var();
}
