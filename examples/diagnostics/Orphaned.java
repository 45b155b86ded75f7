// key: compiler.err.orphaned
// rule: A case or default label stands directly in a switch block.
// jls: 14.11.1

class Orphaned {
  void m() {
    case 1: return;
  }
}
