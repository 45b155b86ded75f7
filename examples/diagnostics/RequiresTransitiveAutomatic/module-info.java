// key: compiler.warn.requires.transitive.automatic
// rule: Requiring an automatic module transitively makes it part of your API.
// jls: 7.7.1
// options: -p mods

module m {
    requires transitive lib;
}
