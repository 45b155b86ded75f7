// key: compiler.err.cant.access
// rule: A source file that is found by the name of a class must declare that class.
// jls: 7.6

class Main {
    p.Helper helper;
}
