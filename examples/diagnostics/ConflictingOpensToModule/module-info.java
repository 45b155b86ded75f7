// key: compiler.err.conflicting.opens.to.module
// rule: An opens directive may name a module only once.
// jls: 7.7.2

module m {
    opens p to java.sql, java.sql;
}
