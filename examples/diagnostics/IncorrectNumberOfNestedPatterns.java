// key: compiler.err.incorrect.number.of.nested.patterns
// rule: A record pattern has one pattern for each component.
// jls: 14.30.1

record IncorrectNumberOfNestedPatterns(int x, int y) {
  boolean m(Object o) {
    return o instanceof IncorrectNumberOfNestedPatterns(int x);
  }
}
