// key: compiler.err.ref.ambiguous
// rule: Of the methods that fit a call, one must be more specific than all the others.
// jls: 15.12.2.5

class RefAmbiguous {
  void m() {
    System.out.println(null);
  }
}
