// key: compiler.warn.possible.loss.of.precision
// rule: A compound assignment casts its result to the type of the variable.
// jls: 15.26.2
// options: -Xlint:lossy-conversions

class PossibleLossOfPrecision {
  void m(int n) {
    n += 0.5;
  }
}
