// key: compiler.err.limit.pool
// rule: A class has at most 65,535 constant pool entries (JVMS 4.1).

class LimitPool {
  // repeat: 22000
  static final long C# = #;
}
