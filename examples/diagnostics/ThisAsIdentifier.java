// key: compiler.err.this.as.identifier
// rule: A receiver parameter comes first.
// jls: 8.4

class ThisAsIdentifier {
  void m(int n, ThisAsIdentifier this) {}
}
