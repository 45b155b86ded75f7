// key: compiler.err.var.might.be.assigned.in.loop
// rule: A final variable cannot be assigned in a loop that may go round again.
// jls: 16.2.10

class VarMightBeAssignedInLoop {
  void m() {
    final int n;
    while (true) n = 1;
  }
}
