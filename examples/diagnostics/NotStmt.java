// key: compiler.err.not.stmt
// rule: Only an assignment, an increment or decrement, a call or a 'new' can stand as a statement.
// jls: 14.8

class NotStmt {
  void m() {
    1 + 2;
  }
}
