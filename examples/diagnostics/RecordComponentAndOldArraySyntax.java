// key: compiler.err.record.component.and.old.array.syntax
// rule: The brackets of a record component are part of its type.
// jls: 8.10.1

record RecordComponentAndOldArraySyntax(int values[]) {}
