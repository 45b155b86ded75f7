// key: compiler.err.variable.not.allowed
// rule: A local variable is declared directly in a block, not as the body of another statement.
// jls: 14.4.2

class VariableNotAllowed {
  void m() {
    if (true) int x = 1;
  }
}
