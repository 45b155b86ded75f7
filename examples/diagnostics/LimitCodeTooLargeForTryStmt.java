// key: compiler.err.limit.code.too.large.for.try.stmt
// key: compiler.err.limit.code
// rule: An exception handler must lie within the first 65,535 bytes of its method's code (JVMS 4.7.3).

class LimitCodeTooLargeForTryStmt {
  void m(int n) {
    try {
      // repeat: 22000
      n++;
    } catch (Error e) {
    }
  }
}
