// key: compiler.err.unnamed.pkg.not.allowed.named.modules
// rule: Every class of a named module must be in a named package.
// jls: 7.4.2
// options: --module-source-path .

class Main {}
