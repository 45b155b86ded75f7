// key: compiler.err.no.encl.instance.of.type.in.scope
class LocalEnumBodyInner {
    static void go() { enum Op { ADD { Object step() { return new Step(); } }; class Step {} } }
}
