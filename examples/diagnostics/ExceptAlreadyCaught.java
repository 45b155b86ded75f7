// key: compiler.err.except.already.caught
// rule: Catch clauses are tried in order, so that of a subclass comes before that of its superclass.
// jls: 11.2.3

class ExceptAlreadyCaught {
  void m() {
    try {
    } catch (Exception e) {
    } catch (RuntimeException e) {
    }
  }
}
