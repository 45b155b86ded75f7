// key: compiler.err.limit.code
// rule: The code of a method takes at most 65,535 bytes (JVMS 4.7.3).

class LimitCode {
  void m(int n) {
    // repeat: 22000
    n++;
  }
}
