// key: compiler.err.not.def.access.class.intf.cant.access
// rule: A member is accessible only through an accessible class.
// jls: 6.6.1

class Outer {
  private static class Hidden {
    public int size;
  }

  static Hidden hidden;
}

class NotDefAccessClassIntfCantAccess {
  int n = Outer.hidden.size;
}
