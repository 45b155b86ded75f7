// key: compiler.err.no.switch.expression.qualify
// rule: A statement that starts with 'yield' is a yield statement, even if it looks like a call.
// jls: 14.21

class NoSwitchExpressionQualify {
  void m() {
    yield(1);
  }
}
