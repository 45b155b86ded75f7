// key: compiler.warn.strictfp
// rule: Since Java 17 all floating-point arithmetic is strict, so strictfp does nothing.
// jls: 8.1.1.3

strictfp class Calculator {}
