// key: compiler.err.cant.ref.non.effectively.final.var
// rule: A lambda, local class or guard gets a copy of the local variables that it uses, so they must never change.
// jls: 6.5.6.1

class CantRefNonEffectivelyFinalVar {
  void m() {
    int count = 0;
    count++;
    Runnable r = () -> System.out.println(count);
  }
}
