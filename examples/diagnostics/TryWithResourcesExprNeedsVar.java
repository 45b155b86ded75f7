// key: compiler.err.try.with.resources.expr.needs.var
// rule: A resource is a variable, declared in the try statement or before it.
// jls: 14.20.3

class TryWithResourcesExprNeedsVar {
  void m() {
    try (new java.io.StringReader("")) {}
  }
}
