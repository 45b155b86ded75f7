// key: compiler.err.malformed.fp.lit
// rule: An exponent has at least one digit.
// jls: 3.10.2

class MalformedFpLit {
  double d = 1e;
}
