// key: compiler.err.switch.expression.completes.normally
// rule: The last case of a switch expression must yield a value or throw.
// jls: 15.28.1

class SwitchExpressionCompletesNormally {
  int n = switch (1) {
    case 0: yield 0;
    default: System.gc();
  };
}
