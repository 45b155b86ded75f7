// key: compiler.err.enum.constant.expected
// rule: In an enum, a semicolon separates the constants from the other members.
// jls: 8.9.2

enum EnumConstantExpected {
  A,
  int size;
}
