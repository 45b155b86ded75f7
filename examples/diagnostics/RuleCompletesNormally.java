// key: compiler.err.rule.completes.normally
// rule: In a switch expression, a block after an arrow must yield a value or throw.
// jls: 15.28.1

class RuleCompletesNormally {
  int n = switch (1) {
    case 0 -> 0;
    default -> {}
  };
}
