// key: compiler.err.illegal.start.of.stmt
// rule: A statement is needed here.
// jls: 14.5

class IllegalStartOfStmt {
  void m() {
    while (true)
  }
}
