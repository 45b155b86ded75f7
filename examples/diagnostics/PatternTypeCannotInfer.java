// key: compiler.err.pattern.type.cannot.infer
// rule: The type arguments of a record pattern are inferred from the value, and must be within their bounds.
// jls: 18.5.5

interface Box<T> {}

record PatternTypeCannotInfer<T extends Number>(T value) implements Box<T> {
  boolean m(Box<String> box) {
    return box instanceof PatternTypeCannotInfer(var n);
  }
}
