// key: compiler.err.flows.through.from.pattern
// rule: A pattern that declares variables cannot share its statements with another label.
// jls: 14.11.1

class FlowsThroughFromPattern {
  void m() {
    switch (new Object()) {
      case String s:
      default:
        System.gc();
    }
  }
}
