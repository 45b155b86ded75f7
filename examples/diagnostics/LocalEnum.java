// key: compiler.err.local.enum
// rule: An enum can be declared in a block since Java 16.
// jls: 14.3
// options: --release 11

class LocalEnum {
  void m() {
    enum Side { LEFT }
  }
}
