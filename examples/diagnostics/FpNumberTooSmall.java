// key: compiler.err.fp.number.too.small
// rule: A floating-point literal that is not zero must not round to zero.
// jls: 3.10.2

class FpNumberTooSmall {
  float f = 1e-46f;
}
