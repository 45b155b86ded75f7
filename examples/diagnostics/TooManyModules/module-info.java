// key: compiler.err.too.many.modules
// rule: Without a module source path, only one module can be compiled at a time.
// jls: 7.3

module m {
}
