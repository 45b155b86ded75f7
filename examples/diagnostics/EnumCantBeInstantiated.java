// key: compiler.err.enum.cant.be.instantiated
// rule: The constants of an enum are its only instances.
// jls: 8.9

class EnumCantBeInstantiated {
  Object state = new Thread.State();
}
