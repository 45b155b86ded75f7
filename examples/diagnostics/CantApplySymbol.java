// key: compiler.err.cant.apply.symbol
// rule: The arguments of a call must fit the method's parameters.
// jls: 15.12.2

class CantApplySymbol {
  char c = "text".charAt("0");
}
