// key: compiler.err.deconstruction.pattern.var.not.allowed
// rule: A record pattern names its record class.
// jls: 14.30.1

record DeconstructionPatternVarNotAllowed(Object content) {
  boolean m(Object o) {
    return o instanceof DeconstructionPatternVarNotAllowed(var(Object inner));
  }
}
