// key: compiler.err.illegal.enum.static.ref
// rule: An enum's constructor runs before its static fields are initialized, so it cannot use them.
// jls: 8.9.2

enum IllegalEnumStaticRef {
  A;

  static int count;

  IllegalEnumStaticRef() {
    count++;
  }
}
