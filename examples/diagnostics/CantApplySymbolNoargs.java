// key: compiler.err.cant.apply.symbol.noargs
// rule: Explicit type arguments must match the type parameters of the method.
// jls: 15.12.2

class CantApplySymbolNoargs {
  Object list = java.util.Collections.<String, String>emptyList();
}
