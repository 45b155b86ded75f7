// key: compiler.err.unclosed.char.lit
// rule: A character literal is one character between single quotes.
// jls: 3.10.4

class UnclosedCharLit {
  char c = 'a;
}
