// key: compiler.err.cant.assign.val.to.this
// rule: 'this' is a value, not a variable.
// jls: 15.26

class CantAssignValToThis {
  void m() {
    this = null;
  }
}
