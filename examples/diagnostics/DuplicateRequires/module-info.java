// key: compiler.err.duplicate.requires
// rule: A module may be required only once.
// jls: 7.7.1

module m {
    requires java.sql;
    requires java.sql;
}
