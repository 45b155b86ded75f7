// key: compiler.err.override.weaker.access
// rule: An overriding method is at least as accessible as the overridden one.
// jls: 8.4.8.3

class Task implements Runnable {
    void run() {}
}
