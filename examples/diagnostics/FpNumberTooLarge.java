// key: compiler.err.fp.number.too.large
// rule: A floating-point literal must not round to infinity.
// jls: 3.10.2

class FpNumberTooLarge {
  float f = 1e39f;
}
