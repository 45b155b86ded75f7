// key: compiler.err.unconditional.pattern.and.both.boolean.values
// rule: A switch with cases for true and false has no pattern that matches every value.
// jls: 14.11.1
// options: --enable-preview --release 25

class UnconditionalPatternAndBothBooleanValues {
  void m() {
    switch (true) {
      case true -> {}
      case false -> {}
      case boolean b -> {}
    }
  }
}
