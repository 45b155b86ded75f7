// key: compiler.err.missing.ret.stmt
// rule: A method with a result must return or throw on every path.
// jls: 8.4.7

class MissingRetStmt {
  int sign(int n) {
    if (n < 0) return -1;
  }
}
