// key: compiler.err.switch.expression.no.result.expressions
// rule: At least one case of a switch expression gives a value.
// jls: 15.28.1

class SwitchExpressionNoResultExpressions {
  int n = switch (1) {
    default -> throw new Error();
  };
}
