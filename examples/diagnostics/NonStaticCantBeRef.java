// key: compiler.err.non-static.cant.be.ref
// rule: Static code has no current instance, so it cannot use instance members by their simple names.
// jls: 8.1.3

class NonStaticCantBeRef {
  int size;

  static int twice() {
    return size * 2;
  }
}
