// key: compiler.err.duplicate.default.label
// rule: A switch has at most one default.
// jls: 14.11.1

class DuplicateDefaultLabel {
  void m() {
    switch (1) {
      default -> {}
      default -> {}
    }
  }
}
