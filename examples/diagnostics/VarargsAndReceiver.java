// key: compiler.err.varargs.and.receiver
// rule: A receiver parameter is not of variable arity.
// jls: 8.4

class VarargsAndReceiver {
  void m(VarargsAndReceiver... this) {}
}
