// key: compiler.err.illegal.digit.in.binary.literal
// rule: A binary literal has only the digits 0 and 1.
// jls: 3.10.1

class IllegalDigitInBinaryLiteral {
  int n = 0b102;
}
