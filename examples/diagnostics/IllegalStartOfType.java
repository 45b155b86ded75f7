// key: compiler.err.illegal.start.of.type
// rule: A type is needed here.
// jls: 4.1

class IllegalStartOfType {
  java.util.List<> list;
}
