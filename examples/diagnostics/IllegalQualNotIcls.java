// key: compiler.err.illegal.qual.not.icls
// rule: Only the constructor of an inner superclass is called with an outer instance.
// jls: 8.8.7.1

class IllegalQualNotIcls {
  IllegalQualNotIcls(String outer) {
    outer.super();
  }
}
