// key: compiler.err.underscore.as.identifier
// rule: From Java 9 to 21, an underscore alone is a keyword with no use.
// jls: 3.9
// options: --release 17

class UnderscoreAsIdentifier {
  int _;
}
