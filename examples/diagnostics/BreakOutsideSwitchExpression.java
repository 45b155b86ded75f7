// key: compiler.err.break.outside.switch.expression
// rule: A switch expression ends with a value or an exception, so break cannot leave it.
// jls: 14.15

class BreakOutsideSwitchExpression {
  int n = switch (1) {
    case 0: break;
    default: yield 1;
  };
}
