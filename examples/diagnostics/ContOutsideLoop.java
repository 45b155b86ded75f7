// key: compiler.err.cont.outside.loop
// rule: A continue needs a loop around it.
// jls: 14.16

class ContOutsideLoop {
  void m() {
    continue;
  }
}
