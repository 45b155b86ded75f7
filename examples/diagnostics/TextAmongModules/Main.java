// key: compiler.warn.locn.unknown.file.on.module.path
// rule: A file in a folder of modules is ignored unless it is a module.
// jls: 7.7.6
// options: -Xlint:path -p mods --add-modules ALL-MODULE-PATH

class Main {}
