// key: compiler.err.cant.access
// rule: A module's module-info.class must be a class file.
// jls: 7.7
// options: -p mods --add-modules ALL-MODULE-PATH

class Main {}
