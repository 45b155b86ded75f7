// key: compiler.err.redundant.superclass.init
// rule: A constructor calls this(…) or super(…) at most once.
// jls: 8.8.7

class RedundantSuperclassInit {
  RedundantSuperclassInit() {
    super();
    super();
  }
}
