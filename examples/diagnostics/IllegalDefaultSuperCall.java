// key: compiler.err.illegal.default.super.call
// rule: A call through Interface.super cannot skip a more specific supertype.
// jls: 15.12.1

interface Base {
  default void m() {}
}

interface Derived extends Base {}

class IllegalDefaultSuperCall implements Base, Derived {
  public void m() {
    Base.super.m();
  }
}
