// key: compiler.err.bad.file.name
// rule: The class of a compact source file takes the file's name, which must be an identifier.
// jls: 7.3

void main() {}
