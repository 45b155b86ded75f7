// key: compiler.err.pattern.dominated
// rule: Cases are tried in order, so a more general pattern comes after a more specific one.
// jls: 14.11.1

class PatternDominated {
  void m() {
    switch (new Object()) {
      case CharSequence c -> {}
      case String s -> {}
      default -> {}
    }
  }
}
