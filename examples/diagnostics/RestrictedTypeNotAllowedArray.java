// key: compiler.err.restricted.type.not.allowed.array
// rule: 'var' stands for the whole type of a variable, brackets included.
// jls: 14.4

class RestrictedTypeNotAllowedArray {
  void m() {
    var[] numbers = new int[0];
  }
}
