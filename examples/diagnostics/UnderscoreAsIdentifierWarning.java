// key: compiler.warn.underscore.as.identifier
// rule: An underscore alone is a keyword since Java 9.
// jls: 3.9
// options: --release 8 -Xlint:-options

class UnderscoreAsIdentifierWarning {
  int _;
}
