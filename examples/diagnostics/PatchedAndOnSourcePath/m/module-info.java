// key: compiler.err.file.patched.and.msp
// rule: A file cannot patch one module and be a source of another.
// jls: 7.2
// options: --module-source-path . --patch-module java.sql=m

module m {
}
