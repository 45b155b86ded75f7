// key: compiler.err.illegal.forward.ref
// rule: An initializer cannot read, by its simple name, a field that is declared later.
// jls: 8.3.3

class IllegalForwardRef {
  int first = second;
  int second = 2;
}
