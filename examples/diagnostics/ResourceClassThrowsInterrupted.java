// key: compiler.warn.try.resource.throws.interrupted.exc
// rule: An InterruptedException from close() may be suppressed, and the interrupt is then lost.
// jls: 14.20.3
// options: -Xlint:try

interface Session extends AutoCloseable {}
