// key: compiler.err.illegal.self.ref
// rule: The initializer of a field cannot read that field by its simple name.
// jls: 8.3.3

class IllegalSelfRef {
  int n = n + 1;
}
