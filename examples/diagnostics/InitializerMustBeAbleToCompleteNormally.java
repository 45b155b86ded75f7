// key: compiler.err.initializer.must.be.able.to.complete.normally
// rule: An initializer block must be able to reach its end.
// jls: 8.6

class InitializerMustBeAbleToCompleteNormally {
  {
    throw new IllegalStateException();
  }
}
