// key: compiler.err.default.label.not.allowed
// rule: 'default' stands alone, or in 'case null, default'.
// jls: 14.11.1

class DefaultLabelNotAllowed {
  void m() {
    switch (1) { case 0, default -> {} }
  }
}
