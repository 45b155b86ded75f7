// key: compiler.err.addmods.all.module.path.invalid
// rule: ALL-MODULE-PATH can be added only when compiling the unnamed module.
// jls: 7.7.6
// options: --add-modules ALL-MODULE-PATH

module m {
}
