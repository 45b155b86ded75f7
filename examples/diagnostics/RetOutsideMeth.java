// key: compiler.err.ret.outside.meth
// rule: An initializer block cannot return.
// jls: 14.17

class RetOutsideMeth {
  {
    return;
  }
}
