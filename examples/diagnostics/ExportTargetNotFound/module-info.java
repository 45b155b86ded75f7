// key: compiler.warn.module.not.found
// rule: The target of a qualified export need not exist, but may be misspelt.
// jls: 7.7.2

module m {
    exports p to no.such.friend;
}
