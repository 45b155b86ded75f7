// key: compiler.err.return.outside.switch.expression
// rule: A switch expression ends with a value or an exception, so return cannot leave it.
// jls: 14.17

class ReturnOutsideSwitchExpression {
  int m() {
    return switch (1) {
      case 0: return 0;
      default: yield 1;
    };
  }
}
