// key: compiler.err.illegal.static.intf.meth.call
// rule: A static method of an interface is called through the name of the interface.
// jls: 15.12.3

class IllegalStaticIntfMethCall {
  Object other = java.util.List.of().of();
}
