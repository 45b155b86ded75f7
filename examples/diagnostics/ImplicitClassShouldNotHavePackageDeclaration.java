// key: compiler.err.implicit.class.should.not.have.package.declaration
// rule: A compact source file is always in the unnamed package.
// jls: 7.3

package p;

void main() {}
