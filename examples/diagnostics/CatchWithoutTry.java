// key: compiler.err.catch.without.try
// rule: A catch clause follows a try block or another catch clause.
// jls: 14.20

class CatchWithoutTry {
  void m() {
    catch (Exception e) {}
  }
}
