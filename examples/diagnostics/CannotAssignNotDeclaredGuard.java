// key: compiler.err.cannot.assign.not.declared.guard
// rule: A guard cannot assign a variable that is declared outside it.
// jls: 14.11.1

class CannotAssignNotDeclaredGuard {
  void m(Object o, int n) {
    switch (o) {
      case String s when (n = 1) > 0 -> {}
      default -> {}
    }
  }
}
