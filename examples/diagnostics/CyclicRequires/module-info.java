// key: compiler.err.cyclic.requires
// rule: A module must not depend on itself, directly or through others.
// jls: 7.7.1

module m {
    requires m;
}
