// key: compiler.err.not.exhaustive.statement
// rule: A switch statement with patterns or a null label has a case for every value of its selector.
// jls: 14.11.2

class NotExhaustiveStatement {
  void m(Object o) {
    switch (o) {
      case String s -> {}
    }
  }
}
