// key: compiler.err.cant.deref
// rule: A value of a primitive type has no fields or methods.
// jls: 15.11.1

class CantDeref {
  String s = "text".length().toString();
}
