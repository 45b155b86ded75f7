// key: compiler.err.illegal.line.end.in.char.lit
// rule: A line break in a character literal is written as an escape sequence.
// jls: 3.10.4

class IllegalLineEndInCharLit {
  char c = '
';
}
