// key: compiler.warn.redundant.cast
// rule: A cast to the type that a value already has does nothing.
// jls: 15.16
// options: -Xlint:cast

class RedundantCast {
  String s = (String) "text";
}
