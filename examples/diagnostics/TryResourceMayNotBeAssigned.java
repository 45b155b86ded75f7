// key: compiler.err.try.resource.may.not.be.assigned
// rule: A resource variable is final.
// jls: 14.20.3

class TryResourceMayNotBeAssigned {
  void m() {
    try (var in = new java.io.StringReader("")) {
      in = null;
    }
  }
}
