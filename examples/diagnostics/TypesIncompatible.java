// key: compiler.err.types.incompatible
// rule: Methods with one signature that a class inherits must agree on their result, and a default among them must be overridden.
// jls: 8.4.8.4

interface Walker {
    default void move() {}
}

interface Swimmer {
    default void move() {}
}

class Duck implements Walker, Swimmer {}
