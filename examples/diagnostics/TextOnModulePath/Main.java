// key: compiler.err.illegal.argument.for.option
// rule: An entry of the module path is a module or a folder of modules.
// jls: 7.7.6
// options: -p notes.txt

class Main {}
