// key: compiler.err.illegal.record.component.name
// rule: A component's accessor cannot take the place of a method of Object.
// jls: 8.10.1

record Entry(int hashCode) {}
