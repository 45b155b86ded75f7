// key: compiler.err.multicatch.parameter.may.not.be.assigned
// rule: The parameter of a catch clause with several types is final.
// jls: 14.20

class MulticatchParameterMayNotBeAssigned {
  void m() {
    try {
    } catch (Error | RuntimeException e) {
      e = null;
    }
  }
}
