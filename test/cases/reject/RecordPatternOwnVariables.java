// key: compiler.err.prob.found.req
interface Holder<V> {}
record RecordPatternOwnVariables<V>(V v) implements Holder<V> {
    V other(Holder<V> h) { return h instanceof RecordPatternOwnVariables(var w) ? w : v; }
}
