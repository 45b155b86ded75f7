// key: compiler.err.not.loop.label
// rule: The label of a continue is that of a loop.
// jls: 14.16

class NotLoopLabel {
  void m() {
    block: {
      while (true) continue block;
    }
  }
}
