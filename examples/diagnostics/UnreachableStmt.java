// key: compiler.err.unreachable.stmt
// rule: Every statement must be reachable. A loop whose condition is the constant true ends only by a break.
// jls: 14.22

class UnreachableStmt {
  void m() {
    while (true) {}
    System.out.println("done");
  }
}
