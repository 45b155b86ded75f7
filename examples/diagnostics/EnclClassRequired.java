// key: compiler.err.encl.class.required
// rule: An instance of an inner class needs an instance of its outer class.
// jls: 15.9.2

class Outer {
  class Inner {}
}

class EnclClassRequired {
  Object o = new Outer.Inner();
}
