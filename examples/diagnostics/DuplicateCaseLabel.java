// key: compiler.err.duplicate.case.label
// rule: No two labels of a switch have the same value.
// jls: 14.11.1

class DuplicateCaseLabel {
  void m() {
    switch (1) {
      case 2 -> {}
      case 1 + 1 -> {}
    }
  }
}
