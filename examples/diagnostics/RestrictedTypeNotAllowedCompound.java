// key: compiler.err.restricted.type.not.allowed.compound
// rule: A declaration with 'var' has one variable.
// jls: 14.4

class RestrictedTypeNotAllowedCompound {
  void m() {
    var x = 1, y = 2;
  }
}
