// key: compiler.err.illegal.start.of.expr
// rule: An expression is needed here.
// jls: 15.2

class IllegalStartOfExpr {
  int sum = 1 + ;
}
