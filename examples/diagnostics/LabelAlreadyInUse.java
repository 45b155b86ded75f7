// key: compiler.err.label.already.in.use
// rule: A label cannot be used again inside its own statement.
// jls: 14.7

class LabelAlreadyInUse {
  void m() {
    outer: {
      outer: {}
    }
  }
}
