// key: compiler.err.finally.without.try
// rule: A finally clause follows a try block or a catch clause.
// jls: 14.20

class FinallyWithoutTry {
  void m() {
    finally {}
  }
}
