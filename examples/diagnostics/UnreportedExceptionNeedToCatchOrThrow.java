// key: compiler.err.unreported.exception.need.to.catch.or.throw
// rule: A checked exception must be caught, or declared in a throws clause.
// jls: 11.2.3

class UnreportedExceptionNeedToCatchOrThrow {
  void m() {
    Thread.sleep(1);
  }
}
