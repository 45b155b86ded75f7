// key: compiler.err.invalid.hex.number
// rule: A hexadecimal literal has at least one digit.
// jls: 3.10.1

class InvalidHexNumber {
  int n = 0x;
}
