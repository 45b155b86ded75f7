// key: compiler.err.deconstruction.pattern.only.records
// rule: Only a record can be taken apart by a pattern.
// jls: 14.30.1

class DeconstructionPatternOnlyRecords {
  boolean b = new Object() instanceof String(int n);
}
