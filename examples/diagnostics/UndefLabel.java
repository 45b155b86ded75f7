// key: compiler.err.undef.label
// rule: A break or continue names the label of a statement around it.
// jls: 14.15

class UndefLabel {
  void m() {
    while (true) break outer;
  }
}
