// key: compiler.err.initializer.not.allowed
// rule: An interface has no initializer blocks.
// jls: 9.1.5

interface InitializerNotAllowed {
  static {}
}
