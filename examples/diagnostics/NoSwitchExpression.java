// key: compiler.err.no.switch.expression
// rule: A yield needs a switch expression around it.
// jls: 14.21

class NoSwitchExpression {
  void m() {
    yield 1;
  }
}
