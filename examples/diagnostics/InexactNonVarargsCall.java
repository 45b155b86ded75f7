// key: compiler.warn.inexact.non-varargs.call
// rule: A last argument that can be the whole array of variable arguments is passed as that array.
// jls: 15.12.4.2

class InexactNonVarargsCall {
  Object list = java.util.Arrays.asList(null);
}
