// key: compiler.err.generic.array.creation
// rule: An array knows its element type at run time, so that type must survive erasure.
// jls: 15.10.1

class GenericArrayCreation<T> {
  T[] items = new T[1];
}
