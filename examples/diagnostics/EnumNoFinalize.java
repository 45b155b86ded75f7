// key: compiler.err.enum.no.finalize
// rule: An enum constant is never finalized, so an enum cannot declare a finalizer.
// jls: 8.9.2
// options: -Xlint:-removal

enum Level {
    LOW;
    void finalize() {}
}
