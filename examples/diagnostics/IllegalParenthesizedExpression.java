// key: compiler.err.illegal.parenthesized.expression
// rule: Parentheses go around an expression, not around the name of a class or package.
// jls: 15.8.5

class IllegalParenthesizedExpression {
  Object out = (System).out;
}
