// key: compiler.warn.unchecked.call.mbr.of.raw.type
// rule: Through a raw type, the arguments of a generic method are not checked.
// jls: 4.8
// options: -Xlint:unchecked

class UncheckedCallMbrOfRawType {
  boolean added = new java.util.ArrayList().add(1);
}
