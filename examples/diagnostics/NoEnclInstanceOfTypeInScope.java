// key: compiler.err.no.encl.instance.of.type.in.scope
// rule: The constructor of an inner superclass needs an instance of its outer class.
// jls: 8.8.7.1

class NoEnclInstanceOfTypeInScope {
  class Inner {}

  static class Derived extends Inner {}
}
