// key: compiler.err.const.expr.req
// rule: A case label is a constant that is known at compile time.
// jls: 14.11.1

class ConstExprReq {
  void m(int n, int limit) {
    switch (n) {
      case limit -> {}
    }
  }
}
