// key: compiler.err.incorrect.receiver.type
// rule: The receiver parameter of a method has the type of its class.
// jls: 8.4

class Task {
    void run(Object this) {}
}
