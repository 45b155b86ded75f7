// key: compiler.err.no.superclass
// rule: Object has no superclass, so its constructor calls none.
// jls: 8.8.7
// options: --patch-module java.base=.

package java.lang;

public class Object {
  public Object() {
    super();
  }
}
