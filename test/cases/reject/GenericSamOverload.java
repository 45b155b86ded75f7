// key: compiler.err.ref.ambiguous
// key: compiler.err.cant.apply.symbol
class GenericSamOverload {
    interface Poly { <Z> void run(String s); }
    static void submit(Poly p) {}
    static void submit(java.util.function.Consumer<String> c) {}
    void go() { submit(s -> {}); }
}
