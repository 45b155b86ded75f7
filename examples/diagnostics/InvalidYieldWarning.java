// key: compiler.warn.invalid.yield
// rule: Since Java 14, a method named 'yield' needs a qualifier.
// jls: 3.9
// options: --release 11

class InvalidYieldWarning extends Thread {
  void m() {
    yield();
  }
}
