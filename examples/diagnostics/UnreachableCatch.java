// key: compiler.warn.unreachable.catch
// rule: A catch clause never runs if earlier clauses catch all that it could.
// jls: 11.2.3

class UnreachableCatch {
  void m() {
    try {
      throw new java.io.EOFException();
    } catch (java.io.EOFException e) {
    } catch (java.io.IOException e) {
    }
  }
}
