// key: compiler.err.limit.parameters
// rule: The parameters of a method take at most 255 slots, 'this' included; a long or double takes two (JVMS 4.3.3).

class LimitParameters {
  void m(
      // repeat: 127
      long p#,
      long last) {}
}
