// key: compiler.err.call.must.only.appear.in.ctor
// rule: Only a constructor can call this(…) or super(…).
// jls: 8.8.7

class CallMustOnlyAppearInCtor {
  void m() {
    super();
  }
}
