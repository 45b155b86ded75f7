// key: compiler.err.abstract.meth.cant.have.body
// rule: An abstract method has a semicolon in place of a body.
// jls: 8.4.7

abstract class Shape {
    abstract void draw() {}
}
