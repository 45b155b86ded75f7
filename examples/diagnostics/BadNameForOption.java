// key: compiler.warn.bad.name.for.option
// rule: The names of modules and packages are identifiers, joined by dots.
// options: --add-exports my-module/p=ALL-UNNAMED

class BadNameForOption {}
