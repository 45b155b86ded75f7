// key: compiler.err.invalid.module.directive
// rule: A module declaration holds only requires, exports, opens, uses and provides directives.
// jls: 7.7

module m {
  needs java.sql;
}
