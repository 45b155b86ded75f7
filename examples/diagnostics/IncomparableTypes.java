// key: compiler.err.incomparable.types
// rule: References can be compared only if one could be cast to the type of the other.
// jls: 15.21.3

class IncomparableTypes {
  boolean same = "text" == new Thread();
}
