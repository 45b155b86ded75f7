// key: compiler.err.varargs.and.old.array.syntax
// rule: A variable arity parameter has no brackets after its name.
// jls: 8.4.1

class VarargsAndOldArraySyntax {
  void m(int... rows[]) {}
}
