// key: compiler.err.illegal.char.for.encoding
// rule: A source file must be valid in the encoding that it is read with.
// jls: 3.1
// options: -encoding US-ASCII

class IllegalCharForEncoding {
  String drink = "café";
}
