// key: compiler.err.continue.outside.switch.expression
// rule: A switch expression ends with a value or an exception, so continue cannot leave it.
// jls: 14.16

class ContinueOutsideSwitchExpression {
  void m() {
    while (true) {
      int n = switch (1) {
        case 0: continue;
        default: yield 1;
      };
    }
  }
}
