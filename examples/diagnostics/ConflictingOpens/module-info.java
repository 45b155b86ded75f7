// key: compiler.err.conflicting.opens
// rule: A package may be opened only once.
// jls: 7.7.2

module m {
    opens p;
    opens p;
}
