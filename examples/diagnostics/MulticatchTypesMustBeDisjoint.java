// key: compiler.err.multicatch.types.must.be.disjoint
// rule: Of the types in one catch clause, none is a subclass of another.
// jls: 14.20

class MulticatchTypesMustBeDisjoint {
  void m() {
    try {
    } catch (RuntimeException | Exception e) {
    }
  }
}
