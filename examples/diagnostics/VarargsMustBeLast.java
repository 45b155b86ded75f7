// key: compiler.err.varargs.must.be.last
// rule: Only the last parameter can be of variable arity.
// jls: 8.4.1

class VarargsMustBeLast {
  void m(int... numbers, int last) {}
}
