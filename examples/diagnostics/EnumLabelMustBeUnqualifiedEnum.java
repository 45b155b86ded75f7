// key: compiler.err.enum.label.must.be.unqualified.enum
// rule: Before Java 21, an enum constant as a label has no qualifier.
// jls: 14.11.1
// options: --release 17

class EnumLabelMustBeUnqualifiedEnum {
  void m() {
    switch (Thread.State.NEW) {
      case Thread.State.NEW -> {}
    }
  }
}
