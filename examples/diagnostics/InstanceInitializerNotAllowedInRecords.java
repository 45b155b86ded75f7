// key: compiler.err.instance.initializer.not.allowed.in.records
// rule: A record is initialized only by its constructors.
// jls: 8.10.2

record InstanceInitializerNotAllowedInRecords(int x) {
  {}
}
