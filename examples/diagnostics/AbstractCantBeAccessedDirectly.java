// key: compiler.err.abstract.cant.be.accessed.directly
// rule: A call through super runs that very method, so it must have a body.
// jls: 15.12.3

abstract class AbstractCantBeAccessedDirectly extends Number {
  public int intValue() {
    return super.intValue();
  }
}
