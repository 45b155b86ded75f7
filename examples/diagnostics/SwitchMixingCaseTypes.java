// key: compiler.err.switch.mixing.case.types
// rule: The cases of one switch all have arrows or all have colons.
// jls: 14.11.1

class SwitchMixingCaseTypes {
  void m() {
    switch (1) {
      case 0 -> {}
      case 1: break;
    }
  }
}
