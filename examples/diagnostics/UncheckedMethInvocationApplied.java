// key: compiler.warn.unchecked.meth.invocation.applied
// key: compiler.warn.prob.found.req
// rule: A call that needs an unchecked conversion of an argument has an erased result.
// jls: 15.12.2.6
// options: -Xlint:unchecked

class UncheckedMethInvocationApplied {
  void m(java.util.List<String> words) {
    m(new java.util.ArrayList());
  }
}
