// key: compiler.err.illegal.array.creation.both.dimension.and.initialization
// rule: An array's initializer gives its length, so it has no other.
// jls: 15.10.1

class IllegalArrayCreationBothDimensionAndInitialization {
  int[] a = new int[2] {1, 2};
}
