// key: compiler.err.override.meth.doesnt.throw
// rule: An overriding method throws no checked exception that the overridden one does not allow.
// jls: 8.4.8.3

class Task implements Runnable {
    public void run() throws Exception {}
}
