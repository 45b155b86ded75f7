// key: compiler.err.illegal.initializer.for.type
// rule: Values in braces initialize only an array.
// jls: 10.6

class IllegalInitializerForType {
  int n = {1};
}
