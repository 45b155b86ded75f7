// key: compiler.err.cant.ref.before.ctor.called
// rule: An object cannot be used before its superclass constructor has run.
// jls: 8.8.7.1

class CantRefBeforeCtorCalled {
  CantRefBeforeCtorCalled(Object other) {}

  CantRefBeforeCtorCalled() {
    this(this);
  }
}
