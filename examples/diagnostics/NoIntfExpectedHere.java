// key: compiler.err.no.intf.expected.here
// rule: A class extends only a class.
// jls: 8.1.4

class Task extends Runnable {}
