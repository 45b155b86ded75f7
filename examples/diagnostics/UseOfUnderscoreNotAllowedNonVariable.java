// key: compiler.err.use.of.underscore.not.allowed.non.variable
// rule: An underscore declares a local variable, pattern variable or lambda or catch parameter that is never used.
// jls: 6.1

class UseOfUnderscoreNotAllowedNonVariable {
  int _;
}
