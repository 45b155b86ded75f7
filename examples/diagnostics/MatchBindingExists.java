// key: compiler.err.match.binding.exists
// rule: Two operands cannot declare pattern variables of the same name for the same outcome.
// jls: 6.3.1

class MatchBindingExists {
  boolean m(Object a, Object b) {
    return a instanceof String s || b instanceof String s;
  }
}
