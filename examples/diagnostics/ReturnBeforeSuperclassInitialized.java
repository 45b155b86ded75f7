// key: compiler.err.return.before.superclass.initialized
// rule: A constructor cannot return before its this(…) or super(…).
// jls: 8.8.7

class ReturnBeforeSuperclassInitialized {
  ReturnBeforeSuperclassInitialized(boolean b) {
    if (b) return;
    super();
  }
}
