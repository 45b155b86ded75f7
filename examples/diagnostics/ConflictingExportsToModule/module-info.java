// key: compiler.err.conflicting.exports.to.module
// rule: An exports directive may name a module only once.
// jls: 7.7.2

module m {
    exports p to java.sql, java.sql;
}
