// key: compiler.err.operator.cant.be.applied
// rule: A unary operator takes operands of certain types.
// jls: 15.15

class OperatorCantBeApplied {
  boolean b = !1;
}
