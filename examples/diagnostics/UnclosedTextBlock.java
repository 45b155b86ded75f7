// key: compiler.err.unclosed.text.block
// rule: A text block ends with three double quotes.
// jls: 3.10.6

class UnclosedTextBlock {
  String s = """
      text;
}
