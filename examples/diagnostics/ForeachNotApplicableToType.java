// key: compiler.err.foreach.not.applicable.to.type
// rule: An enhanced for statement runs over an array or an Iterable.
// jls: 14.14.2

class ForeachNotApplicableToType {
  void m() {
    for (char c : "text") {}
  }
}
