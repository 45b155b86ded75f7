// key: compiler.err.invalid.yield
// rule: A statement that starts with 'yield' is a yield statement, so a method of that name needs a qualifier.
// jls: 3.9

class InvalidYield extends Thread {
  void m() {
    yield();
  }
}
