// key: compiler.err.add.reads.with.release
// rule: With --release, the platform's modules cannot be changed.
// jls: 7.7.1
// options: --release 21 --add-reads java.base=java.sql

class AddReadsWithRelease {}
