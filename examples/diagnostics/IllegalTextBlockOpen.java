// key: compiler.err.illegal.text.block.open
// key: compiler.err.expected
// rule: The content of a text block starts on the line after its opening quotes.
// jls: 3.10.6

class IllegalTextBlockOpen {
  String s = """text;
}
