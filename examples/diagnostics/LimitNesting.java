// key: compiler.err.limit.nesting
// rule: Expressions, statements, types and classes can nest 1,000 levels deep.
// javac: the limit is cortado's own

class LimitNesting {
  int n =
      // repeat: 1000
      (
      1
      // repeat: 1000
      )
      ;
}
