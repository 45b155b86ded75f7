// key: compiler.err.var.might.not.have.been.initialized
// rule: A local variable or blank final field must be assigned on every path before it is read.
// jls: 16

class VarMightNotHaveBeenInitialized {
  int m(boolean b) {
    int n;
    if (b) n = 1;
    return n;
  }
}
