// key: compiler.err.illegal.dot
// key: compiler.err.expected3
// key: compiler.err.expected
// rule: One dot and three dots are tokens; two are not.
// jls: 3.11

class IllegalDot {
  void m(String.. words) {}
}
