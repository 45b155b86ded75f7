// key: compiler.err.receiver.parameter.not.applicable.constructor.toplevel.class
// rule: A constructor has a receiver only if its class has an enclosing instance.
// jls: 8.4

class Task {
    Task(Task this) {}
}
