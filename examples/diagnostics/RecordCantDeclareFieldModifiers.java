// key: compiler.err.record.cant.declare.field.modifiers
// rule: A record component can have annotations, but no modifiers.
// jls: 8.10.1

record RecordCantDeclareFieldModifiers(final int x) {}
