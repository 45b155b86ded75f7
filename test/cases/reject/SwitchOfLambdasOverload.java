// key: compiler.err.ref.ambiguous
class SwitchOfLambdasOverload {
    static void at(Number when, Runnable r) {}
    static void at(Long when, AutoCloseable c) {}
    void go(Long t, int k) { at(t, switch (k) { default -> () -> {}; }); }
}
