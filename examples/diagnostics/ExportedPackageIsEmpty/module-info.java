// key: compiler.err.package.empty.or.not.found
// rule: An exported package must have a class in this module.
// jls: 7.7.2

module m {
    exports p;
}
