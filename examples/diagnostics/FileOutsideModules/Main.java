// key: compiler.err.not.in.module.on.module.source.path
// rule: With a module source path, every file must be in the folder of a module.
// jls: 7.2
// options: --module-source-path .

package p;

class Main {}
