// key: compiler.err.cant.resolve.args.params
// rule: A call must name a method that its receiver has.
// jls: 15.12.1

class CantResolveArgsParams {
  Object o = new Object() {}.<String>missing();
}
