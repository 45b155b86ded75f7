// key: compiler.err.record.patterns.annotations.not.allowed
// rule: The type of a record pattern has no annotations.
// jls: 14.30.1

record RecordPatternsAnnotationsNotAllowed(int x) {
  boolean m(Object o) {
    return o instanceof @Deprecated RecordPatternsAnnotationsNotAllowed(int y);
  }
}
