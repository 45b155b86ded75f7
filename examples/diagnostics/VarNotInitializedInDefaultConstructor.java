// key: compiler.err.var.not.initialized.in.default.constructor
// rule: A final field needs a value from an initializer or from every constructor.
// jls: 8.3.1.2

class VarNotInitializedInDefaultConstructor {
  final int size;
}
