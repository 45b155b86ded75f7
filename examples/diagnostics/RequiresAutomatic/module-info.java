// key: compiler.warn.requires.automatic
// rule: An automatic module's name may change when it gets a declaration.
// jls: 7.7.1
// options: -Xlint:requires-automatic -p mods

module m {
    requires lib;
}
