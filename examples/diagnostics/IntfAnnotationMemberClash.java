// key: compiler.err.intf.annotation.member.clash
// rule: An element cannot have the signature of a method of Object or Annotation.
// jls: 9.6.1

@interface Marker {
    int hashCode();
}
