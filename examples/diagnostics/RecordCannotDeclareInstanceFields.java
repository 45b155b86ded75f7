// key: compiler.err.record.cannot.declare.instance.fields
// rule: The state of a record is its components alone.
// jls: 8.10.2

record RecordCannotDeclareInstanceFields(int x) {
  int y;
}
