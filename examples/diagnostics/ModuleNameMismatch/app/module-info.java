// key: compiler.err.module.name.mismatch
// rule: On the module source path, a module's folder has the module's name.
// jls: 7.2
// options: --module-source-path .

module m {
}
