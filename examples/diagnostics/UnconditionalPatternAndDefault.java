// key: compiler.err.unconditional.pattern.and.default
// rule: A switch with a pattern that matches every value has no default.
// jls: 14.11.1

class UnconditionalPatternAndDefault {
  void m() {
    switch ("text") {
      case String s -> {}
      default -> {}
    }
  }
}
