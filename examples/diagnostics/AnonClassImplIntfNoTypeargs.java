// key: compiler.err.anon.class.impl.intf.no.typeargs
// rule: An anonymous class that implements an interface has no generic constructor to call.
// jls: 15.9.3

class AnonClassImplIntfNoTypeargs {
  Object o = new <String> Cloneable() {};
}
