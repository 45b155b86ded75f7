// key: compiler.err.cant.resolve.location.args.params
// rule: A call must name a method that its receiver has.
// jls: 15.12.1

class CantResolveLocationArgsParams {
  Object list = java.util.List.<String>off();
}
