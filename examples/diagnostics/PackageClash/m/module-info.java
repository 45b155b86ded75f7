// key: compiler.err.package.clash.from.requires
// rule: A module must not read two modules that export the same package.
// jls: 7.4.3
// options: --module-source-path .

module m {
    requires a;
    requires b;
}
