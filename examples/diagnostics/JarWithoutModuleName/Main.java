// key: compiler.err.locn.cant.get.module.name.for.jar
// rule: An automatic module's name comes from its jar, and must be a valid name.
// jls: 7.7.1
// options: -p mods --add-modules ALL-MODULE-PATH

class Main {}
