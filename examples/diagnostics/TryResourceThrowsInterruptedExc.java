// key: compiler.warn.try.resource.throws.interrupted.exc
// rule: An exception from close() may be suppressed by another, and an interrupt would then be lost.
// jls: 14.20.3
// options: -Xlint:try

interface TryResourceThrowsInterruptedExc extends AutoCloseable {
  void close() throws InterruptedException;
}
