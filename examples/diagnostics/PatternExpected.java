// key: compiler.err.pattern.expected
// rule: A type in a case label is followed by a variable name, or by '_'.
// jls: 14.11.1

class PatternExpected {
  void m() {
    switch (new Object()) {
      case String -> {}
      default -> {}
    }
  }
}
