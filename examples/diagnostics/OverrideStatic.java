// key: compiler.err.override.static
// rule: A static method cannot hide an instance method.
// jls: 8.4.8.2

class Task {
    void run() {}
}

class Job extends Task {
    static void run() {}
}
