// key: compiler.warn.module.for.option.not.found
// rule: An option names a module that is not in the module graph.
// jls: 7.7.6
// options: --add-exports no.such.library/p=ALL-UNNAMED

class ModuleForOptionNotFound {}
