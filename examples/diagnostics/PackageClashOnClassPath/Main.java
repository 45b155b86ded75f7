// key: compiler.err.package.clash.from.requires.in.unnamed
// rule: Code on the class path reads every module, so no two of them may export the same package.
// jls: 7.4.3
// options: --add-modules a,b

class Main {}
