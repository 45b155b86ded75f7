// key: compiler.err.operator.cant.be.applied.1
// rule: A binary operator takes operands of certain types.
// jls: 15.17

class OperatorCantBeApplied1 {
  String s = "-" * 3;
}
