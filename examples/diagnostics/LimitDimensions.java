// key: compiler.err.limit.dimensions
// rule: An array type has at most 255 dimensions (JVMS 4.3.2).

class LimitDimensions {
  int
      // repeat: 256
      []
      cube;
}
