// key: compiler.err.var.might.already.be.assigned
// rule: A final variable can be assigned only where it surely has no value.
// jls: 16

class VarMightAlreadyBeAssigned {
  void m() {
    final int n;
    n = 1;
    n = 2;
  }
}
