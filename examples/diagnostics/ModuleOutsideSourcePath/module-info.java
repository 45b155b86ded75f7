// key: compiler.err.module.not.found.on.module.source.path
// rule: With a module source path, every module must be on it.
// jls: 7.2
// options: --module-source-path src

module m {
}
