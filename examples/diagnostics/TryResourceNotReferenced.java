// key: compiler.warn.try.resource.not.referenced
// rule: A resource that is never used may be a mistake.
// jls: 14.20.3
// options: -Xlint:try

class TryResourceNotReferenced {
  void m() {
    try (var in = new java.io.StringReader("")) {}
  }
}
