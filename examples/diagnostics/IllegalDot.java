// key: compiler.err.illegal.dot
// rule: One dot and three dots are tokens; two are not.
// jls: 3.11

class IllegalDot {
  void m(String.. words) {}
}
