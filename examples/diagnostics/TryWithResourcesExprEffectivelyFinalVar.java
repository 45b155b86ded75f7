// key: compiler.err.try.with.resources.expr.effectively.final.var
// rule: A variable that is used as a resource must be final or effectively final.
// jls: 14.20.3

class TryWithResourcesExprEffectivelyFinalVar {
  void m(java.io.StringReader in) {
    in = null;
    try (in) {}
  }
}
