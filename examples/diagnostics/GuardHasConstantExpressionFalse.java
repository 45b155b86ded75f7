// key: compiler.err.guard.has.constant.expression.false
// rule: A guard cannot be the constant false.
// jls: 14.11.1

class GuardHasConstantExpressionFalse {
  void m() {
    switch ("text") {
      case String s when false -> {}
      default -> {}
    }
  }
}
