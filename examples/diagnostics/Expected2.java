// key: compiler.err.expected2
// rule: The grammar needs one of two tokens here.
// jls: 19

class Expected2 {
  Object o = new Object;
}
