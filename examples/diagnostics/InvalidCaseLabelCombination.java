// key: compiler.err.invalid.case.label.combination
// rule: A case has constants, patterns, or null with an optional default, but no mixture.
// jls: 14.11.1

class InvalidCaseLabelCombination {
  void m() {
    switch ("text") {
      case "a", null -> {}
      default -> {}
    }
  }
}
