// key: compiler.err.intf.not.allowed.here
// rule: An interface can be declared in a block since Java 16.
// jls: 14.3
// options: --release 11

class IntfNotAllowedHere {
  void m() {
    interface Local {}
  }
}
