// key: compiler.err.cant.assign.initialized.before.ctor.called
// rule: Before super(…), only a field with no initializer can be assigned.
// jls: 8.8.7.1

class CantAssignInitializedBeforeCtorCalled {
  int size = 0;

  CantAssignInitializedBeforeCtorCalled() {
    size = 1;
    super();
  }
}
