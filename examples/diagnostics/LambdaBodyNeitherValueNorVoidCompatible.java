// key: compiler.err.lambda.body.neither.value.nor.void.compatible
// key: compiler.err.cant.apply.symbol
// rule: A lambda's block returns a value on every path, or on none.
// jls: 15.27.2

class LambdaBodyNeitherValueNorVoidCompatible {
  void m(java.util.function.IntUnaryOperator f) {
    m(n -> {
      if (n < 0) return;
      return n;
    });
  }
}
