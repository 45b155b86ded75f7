// key: compiler.err.duplicate.module
// rule: A module is declared only once.
// jls: 7.7

module m {
}
