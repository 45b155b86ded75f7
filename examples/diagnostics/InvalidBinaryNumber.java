// key: compiler.err.invalid.binary.number
// rule: A binary literal has at least one digit.
// jls: 3.10.1

class InvalidBinaryNumber {
  int n = 0b;
}
