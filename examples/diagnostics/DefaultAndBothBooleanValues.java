// key: compiler.err.default.and.both.boolean.values
// rule: A switch with cases for true and false has no default.
// jls: 14.11.1
// options: --enable-preview --release 25

class DefaultAndBothBooleanValues {
  void m() {
    switch (true) {
      case true -> {}
      case false -> {}
      default -> {}
    }
  }
}
