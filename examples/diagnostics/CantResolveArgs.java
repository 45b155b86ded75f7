// key: compiler.err.cant.resolve.args
// rule: A call must name a method that is in scope.
// jls: 15.12.1

class CantResolveArgs {
  Object o = new Object() {
    int n = missing();
  };
}
