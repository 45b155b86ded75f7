// key: compiler.err.duplicate.module.on.path
// rule: A folder on the module path may hold only one module of each name.
// jls: 7.7.6
// options: -p mods

class Main {}
