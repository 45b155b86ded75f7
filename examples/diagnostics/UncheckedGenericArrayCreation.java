// key: compiler.warn.unchecked.generic.array.creation
// key: compiler.warn.unchecked.varargs.non.reifiable.type
// rule: Variable arguments go into an array, which cannot know a generic element type.
// jls: 15.12.4.2
// options: -Xlint:unchecked

class UncheckedGenericArrayCreation<T> {
  void m(T... items) {
    m(items[0]);
  }
}
