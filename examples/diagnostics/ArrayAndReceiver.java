// key: compiler.err.array.and.receiver
// rule: A receiver parameter has the type of its class, so it cannot have brackets.
// jls: 8.4

class ArrayAndReceiver {
  void m(ArrayAndReceiver this[]) {}
}
