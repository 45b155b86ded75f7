// key: compiler.warn.package.empty.or.not.found
// rule: Opening a package that has no class is probably a mistake.
// jls: 7.7.2

module m {
    opens p;
}
