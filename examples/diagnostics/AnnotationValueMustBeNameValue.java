// key: compiler.err.annotation.value.must.be.name.value
// rule: A value can go without its name only if it is the only one.
// jls: 9.7.1

@Deprecated("9", forRemoval = true) class Tool {}
