// key: compiler.warn.finally.cannot.complete
// rule: A finally block that jumps away discards the exception or result that was on its way.
// jls: 14.20.2
// options: -Xlint:finally

class FinallyCannotComplete {
  void m() {
    try {} finally { return; }
  }
}
