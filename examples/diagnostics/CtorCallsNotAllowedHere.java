// key: compiler.err.ctor.calls.not.allowed.here
// rule: this(…) or super(…) stands directly in the body of a constructor.
// jls: 8.8.7

class CtorCallsNotAllowedHere {
  CtorCallsNotAllowedHere(boolean b) {
    if (b) super();
  }
}
