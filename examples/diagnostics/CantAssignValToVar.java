// key: compiler.err.cant.assign.val.to.var
// rule: A final variable that has a value cannot be assigned.
// jls: 4.12.4

class CantAssignValToVar {
  void m() {
    final int n = 1;
    n = 2;
  }
}
