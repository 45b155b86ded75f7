// key: compiler.err.try.without.catch.finally.or.resource.decls
// rule: A try statement has a catch clause, a finally clause or a resource.
// jls: 14.20

class TryWithoutCatchFinallyOrResourceDecls {
  void m() {
    try {}
  }
}
