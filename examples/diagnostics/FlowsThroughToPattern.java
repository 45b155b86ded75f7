// key: compiler.err.flows.through.to.pattern
// rule: Control cannot fall into a case whose pattern declares variables.
// jls: 14.11.1

class FlowsThroughToPattern {
  void m() {
    switch (new Object()) {
      case Integer n:
        System.gc();
      case String s:
        break;
      default:
    }
  }
}
