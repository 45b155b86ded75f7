// key: compiler.err.anon.class.impl.intf.no.args
// rule: An anonymous class that implements an interface extends Object, whose constructor takes no arguments.
// jls: 15.9.3

class AnonClassImplIntfNoArgs {
  Object o = new Cloneable(1) {};
}
