// key: compiler.err.locn.cant.read.file
// rule: A jar on the module path must be a readable zip file.
// jls: 7.2
// options: -p mods

class Main {}
