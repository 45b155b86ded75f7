// key: compiler.err.expected
// rule: The grammar needs a certain token here.
// jls: 19

class Expected {
  int size = 1
}
