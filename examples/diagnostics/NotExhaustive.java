// key: compiler.err.not.exhaustive
// rule: A switch expression has a case for every value of its selector.
// jls: 15.28.1

enum NotExhaustive {
  RED, GREEN;

  int code() {
    return switch (this) {
      case RED -> 1;
    };
  }
}
