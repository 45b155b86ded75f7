// key: compiler.err.void.not.allowed.here
// rule: 'void' is not the type of any value or variable.
// jls: 15.1

class VoidNotAllowedHere {
  void m() {
    String s = "result: " + System.gc();
  }
}
