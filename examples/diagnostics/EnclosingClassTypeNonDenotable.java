// key: compiler.err.enclosing.class.type.non.denotable
// rule: The outer instance of an anonymous class has a type that can be written in source.
// jls: 15.9.5

class EnclosingClassTypeNonDenotable<T> {
  class Inner {}

  void m(EnclosingClassTypeNonDenotable<?> outer) {
    outer.new Inner() {};
  }
}
