// key: compiler.err.enum.label.must.be.enum.constant
// rule: In a switch on an enum, a name as a label is one of its constants.
// jls: 14.11.1

class EnumLabelMustBeEnumConstant {
  void m() {
    switch (Thread.State.NEW) {
      case OLD -> {}
    }
  }
}
