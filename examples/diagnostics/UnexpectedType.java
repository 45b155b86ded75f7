// key: compiler.err.unexpected.type
// rule: Some places need a variable, a value or a class, and not another of these.
// jls: 15.26

class UnexpectedType {
  void m() {
    1 = 2;
  }
}
