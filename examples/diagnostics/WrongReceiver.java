// key: compiler.err.wrong.receiver
// rule: A receiver parameter is named 'this' or 'Outer.this'.
// jls: 8.4

class WrongReceiver {
  void m(Object a.b) {}
}
