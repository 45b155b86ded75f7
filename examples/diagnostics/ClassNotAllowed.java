// key: compiler.err.class.not.allowed
// rule: A local class is declared directly in a block, not as the body of another statement.
// jls: 14.3

class ClassNotAllowed {
  void m() {
    if (true) class Local {}
  }
}
