// key: compiler.err.enum.constant.not.expected
// rule: All the constants of an enum come before its first semicolon.
// jls: 8.9.1

enum EnumConstantNotExpected {
  A;
  B;
}
