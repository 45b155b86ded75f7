// key: compiler.err.unclosed.str.lit
// rule: A string literal ends on the line on which it starts.
// jls: 3.10.5

class UnclosedStrLit {
  String s = "text;
}
