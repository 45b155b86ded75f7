// key: compiler.err.restricted.type.not.allowed
// rule: The words var, yield, record, sealed and permits cannot name a type.
// jls: 3.9

class var {}
