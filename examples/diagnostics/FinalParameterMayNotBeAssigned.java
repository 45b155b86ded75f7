// key: compiler.err.final.parameter.may.not.be.assigned
// rule: A final parameter keeps the value that it was given.
// jls: 8.4.1

class FinalParameterMayNotBeAssigned {
  void m(final int n) {
    n = 1;
  }
}
