// key: compiler.err.illegal.digit.in.octal.literal
// rule: An integer literal that starts with 0 is octal.
// jls: 3.10.1

class IllegalDigitInOctalLiteral {
  int september = 09;
}
