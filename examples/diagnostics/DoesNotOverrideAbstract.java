// key: compiler.err.does.not.override.abstract
// rule: A class that is not abstract implements every abstract method that it inherits.
// jls: 8.1.1.1

class Task implements Runnable {}
