// key: compiler.err.expected3
// key: compiler.err.expected
// rule: The grammar needs one of three tokens here.
// jls: 19

class Expected3 {
  void m(int a int b) {}
}
