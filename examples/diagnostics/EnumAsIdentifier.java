// key: compiler.err.enum.as.identifier
// rule: 'enum' is a keyword, and cannot be a name.
// jls: 3.9

class EnumAsIdentifier {
  int enum;
}
