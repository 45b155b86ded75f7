// key: compiler.err.intf.meth.cant.have.body
// rule: An interface method has a body only if it is default, static or private.
// jls: 9.4.3

interface Task {
    void run() {}
}
