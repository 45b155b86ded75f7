// key: compiler.err.lambda.body.neither.value.nor.void.compatible
// key: compiler.err.prob.found.req
// rule: A lambda's block returns a value on every path, or on none.
// jls: 15.27.2

class LambdaBodyNeitherValueNorVoidCompatible {
  java.util.function.IntUnaryOperator f = n -> {
    if (n > 0) return n;
  };
}
