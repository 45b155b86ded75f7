// key: compiler.err.restricted.type.not.allowed.here
// rule: 'var' is for local variables, lambda parameters and nested patterns.
// jls: 14.4

class RestrictedTypeNotAllowedHere {
  var size = 1;
}
