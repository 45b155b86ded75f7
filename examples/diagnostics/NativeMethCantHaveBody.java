// key: compiler.err.native.meth.cant.have.body
// rule: A native method has a semicolon in place of a body.
// jls: 8.4.7

class Clock {
    native void tick() {}
}
