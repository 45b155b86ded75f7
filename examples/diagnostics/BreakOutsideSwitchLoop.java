// key: compiler.err.break.outside.switch.loop
// rule: A break without a label needs a loop or switch around it.
// jls: 14.15

class BreakOutsideSwitchLoop {
  void m() {
    break;
  }
}
