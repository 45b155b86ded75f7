// key: compiler.err.local.cant.be.inst.static
// rule: A local class can be created only where the variables that it may capture are at hand.
// jls: 15.9.2

class LocalCantBeInstStatic {
  static void m() {
    class Local {
      static Object o = new Local();
    }
  }
}
