// key: compiler.warn.unchecked.assign.to.var
// rule: Through a raw type, the type of a generic field is not checked.
// jls: 4.8
// options: -Xlint:unchecked

class UncheckedAssignToVar<T> {
  T value;

  void m(UncheckedAssignToVar raw) {
    raw.value = 1;
  }
}
