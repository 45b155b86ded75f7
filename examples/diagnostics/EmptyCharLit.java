// key: compiler.err.empty.char.lit
// rule: A character literal holds exactly one character.
// jls: 3.10.4

class EmptyCharLit {
  char c = '';
}
