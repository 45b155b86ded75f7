// key: compiler.err.expected.str
// rule: A provides directive names its providers after 'with'.
// jls: 7.7.4

module m {
  provides java.lang.Runnable;
}
