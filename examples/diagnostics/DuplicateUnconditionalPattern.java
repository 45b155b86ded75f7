// key: compiler.err.duplicate.unconditional.pattern
// rule: A switch has at most one pattern that matches every value.
// jls: 14.11.1

class DuplicateUnconditionalPattern {
  void m() {
    switch ("text") {
      case String s -> {}
      case Object o -> {}
    }
  }
}
