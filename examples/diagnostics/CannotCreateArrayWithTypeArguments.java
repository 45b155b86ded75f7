// key: compiler.err.cannot.create.array.with.type.arguments
// rule: Type arguments after 'new' belong to a constructor; an array has none.
// jls: 15.10.1

class CannotCreateArrayWithTypeArguments {
  Object words = new <String> String[2];
}
