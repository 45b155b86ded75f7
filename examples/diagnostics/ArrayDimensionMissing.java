// key: compiler.err.array.dimension.missing
// rule: An array creation gives a length or an initializer.
// jls: 15.10.1

class ArrayDimensionMissing {
  int[] a = new int[];
}
