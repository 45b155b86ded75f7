// key: compiler.warn.possible.fall-through.into.case
// rule: Without a break, a case runs on into the next.
// jls: 14.11.3
// options: -Xlint:fallthrough

class PossibleFallThroughIntoCase {
  void m() {
    switch (1) {
      case 0: System.gc();
      case 1: System.gc();
    }
  }
}
