// key: compiler.err.illegal.underscore
// rule: An underscore in a number stands between digits.
// jls: 3.10.1

class IllegalUnderscore {
  int n = 1_000_;
}
