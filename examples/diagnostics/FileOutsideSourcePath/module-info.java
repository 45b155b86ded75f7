// key: compiler.err.file.sb.on.source.or.patch.path.for.module
// rule: If a source path is given, a module's files must be on it.
// jls: 7.2
// options: -sourcepath src

module m {
}
