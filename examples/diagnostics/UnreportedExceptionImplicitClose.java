// key: compiler.err.unreported.exception.implicit.close
// rule: What closing a resource throws must be caught or declared, like any checked exception.
// jls: 14.20.3

class UnreportedExceptionImplicitClose {
  void m() {
    try (AutoCloseable resource = null) {}
  }
}
