// key: compiler.err.cant.apply.symbols
// rule: The arguments of a call must fit one of the overloads.
// jls: 15.12.2

class CantApplySymbols {
  String s = "text".substring("0");
}
