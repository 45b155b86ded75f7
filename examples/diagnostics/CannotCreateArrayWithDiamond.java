// key: compiler.err.cannot.create.array.with.diamond
// rule: The diamond infers the type arguments of a constructor call; an array has no constructor.
// jls: 15.10.1

class CannotCreateArrayWithDiamond {
  Object lists = new java.util.List<>[2];
}
