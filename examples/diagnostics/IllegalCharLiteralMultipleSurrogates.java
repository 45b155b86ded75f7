// key: compiler.err.illegal.char.literal.multiple.surrogates
// rule: A char is one UTF-16 unit; a character beyond U+FFFF takes two, and needs a string.
// jls: 3.10.4

class IllegalCharLiteralMultipleSurrogates {
  char c = '\uD83D\uDE00';
}
