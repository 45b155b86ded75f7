// key: compiler.warn.invalid.archive.file
// rule: A file on the class path is ignored unless it is an archive.
// jls: 7.2
// options: -Xlint:path -cp notes.txt

class Main {}
