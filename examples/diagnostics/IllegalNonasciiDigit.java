// key: compiler.err.illegal.nonascii.digit
// rule: Numbers are written with the ASCII digits.
// jls: 3.10.1

class IllegalNonasciiDigit {
  int n = 1\u0662;
}
