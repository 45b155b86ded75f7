// key: compiler.warn.restricted.method
// rule: A restricted method reaches native code, which can crash the JVM.
// jls: 8.4.3.4
// options: -Xlint:restricted

class Driver {
    void load() {
        System.loadLibrary("driver");
    }
}
