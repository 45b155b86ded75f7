// key: compiler.err.cant.apply.diamond.1
// rule: The diamond needs a generic class whose type arguments can be inferred.
// jls: 15.9.3

class CantApplyDiamond1 {
  Object s = new String<>();
}
