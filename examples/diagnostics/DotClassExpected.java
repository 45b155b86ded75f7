// key: compiler.err.dot.class.expected
// rule: A type is not a value; 'int.class' is.
// jls: 15.8.2

class DotClassExpected {
  Object type = int;
}
