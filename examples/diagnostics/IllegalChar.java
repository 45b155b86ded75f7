// key: compiler.err.illegal.char
// rule: Outside comments and literals, only the characters of tokens and white space can occur.
// jls: 3.5

class IllegalChar {
  int n = 1#;
}
