// key: compiler.err.anon.class.impl.intf.no.qual.for.new
// rule: An interface is never inner, so it is instantiated without an outer instance.
// jls: 15.9.1

class AnonClassImplIntfNoQualForNew {
  interface Inner {}

  Object o = this.new Inner() {};
}
