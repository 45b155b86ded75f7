// key: compiler.err.guard.not.allowed
// rule: Only a case with a pattern can have a guard.
// jls: 14.11.1

class GuardNotAllowed {
  void m() {
    switch (1) { case 1 when true -> {} }
  }
}
