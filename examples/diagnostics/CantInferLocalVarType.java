// key: compiler.err.cant.infer.local.var.type
// rule: 'var' takes its type from an initializer that has one of its own.
// jls: 14.4.1

class CantInferLocalVarType {
  void m() {
    var nothing = null;
  }
}
