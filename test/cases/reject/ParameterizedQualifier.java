// key: compiler.err.not.stmt
// key: compiler.err.expected
class ParameterizedQualifier<T> {
    static long hits;
    void go() { ParameterizedQualifier<String>.hits = 1; }
}
