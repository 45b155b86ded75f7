// key: compiler.err.use.of.underscore.not.allowed
// rule: An underscore declares a local variable, pattern variable or lambda or catch parameter, never a field.
// jls: 6.1

class UseOfUnderscoreNotAllowed {
  int size, _;
}
