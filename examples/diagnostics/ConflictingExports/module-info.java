// key: compiler.err.conflicting.exports
// rule: A package may be exported only once.
// jls: 7.7.2

module m {
    exports p;
    exports p;
}
