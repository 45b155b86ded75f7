// key: compiler.err.switch.expression.empty
// rule: A switch expression has at least one case.
// jls: 15.28.1

class SwitchExpressionEmpty {
  int n = switch (1) {};
}
