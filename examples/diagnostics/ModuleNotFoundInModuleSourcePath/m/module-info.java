// key: compiler.err.module.not.found.in.module.source.path
// rule: A module that --module names must be on the module source path.
// options: --module-source-path . --module missing

module m {}
