// key: compiler.err.statement.not.expected
// rule: Statements stand in methods, constructors and initializers, not directly in a class.
// jls: 8.1.7

class StatementNotExpected {
  if (true) {}
}
