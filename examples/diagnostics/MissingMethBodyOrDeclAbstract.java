// key: compiler.err.missing.meth.body.or.decl.abstract
// rule: A method that is neither abstract nor native has a body.
// jls: 8.4.7

class Task {
    void run();
}
