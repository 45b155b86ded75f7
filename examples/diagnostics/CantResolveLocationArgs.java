// key: compiler.err.cant.resolve.location.args
// rule: A call must name a method that its receiver has.
// jls: 15.12.1

class CantResolveLocationArgs {
  int n = "text".lenght();
}
