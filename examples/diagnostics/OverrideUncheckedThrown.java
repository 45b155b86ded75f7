// key: compiler.warn.override.unchecked.thrown
// rule: An exception that only the erased throws clause of the overridden method allows cannot be checked.
// jls: 8.4.8.3
// options: -Xlint:unchecked

interface Task<E extends Exception> {
    void run() throws E;
}

interface Job<E extends Exception> extends Task<E> {
    void run() throws Exception;
}
