// key: compiler.err.else.without.if
// rule: An 'else' follows the one statement that an 'if' governs.
// jls: 14.9

class ElseWithoutIf {
  void m() {
    if (true) m(); m(); else m();
  }
}
