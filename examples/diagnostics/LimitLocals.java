// key: compiler.err.limit.locals
// rule: The local variables of a method take at most 65,535 slots; a long or double takes two (JVMS 4.7.3).

class LimitLocals {
  void m() {
    // repeat: 32768
    long v#;
  }
}
