// key: compiler.err.intf.expected.here
// rule: A class implements only interfaces.
// jls: 8.1.5

class Task implements Thread {}
