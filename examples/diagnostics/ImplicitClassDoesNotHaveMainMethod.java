// key: compiler.err.implicit.class.does.not.have.main.method
// rule: A compact source file declares a main method, as no other code can name its class.
// jls: 8.1.8

void greet() {}
