// key: compiler.warn.try.explicit.close.call
// rule: A try statement closes its resources itself.
// jls: 14.20.3
// options: -Xlint:try

class TryExplicitCloseCall {
  void m() {
    try (var in = new java.io.StringReader("")) {
      in.close();
    }
  }
}
