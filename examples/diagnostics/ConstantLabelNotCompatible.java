// key: compiler.err.constant.label.not.compatible
// rule: A constant label must be assignable to the type of the selector.
// jls: 14.11.1

class ConstantLabelNotCompatible {
  void m(Object o) {
    switch (o) {
      case 1 -> {}
      default -> {}
    }
  }
}
