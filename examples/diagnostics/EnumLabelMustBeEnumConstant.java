// key: compiler.err.enum.label.must.be.enum.constant
// rule: In a switch on an enum, a label is one of its constants.
// jls: 14.11.1

class EnumLabelMustBeEnumConstant {
  static final Thread.State FIRST = Thread.State.NEW;

  void m(Thread.State state) {
    switch (state) {
      case EnumLabelMustBeEnumConstant.FIRST -> {}
    }
  }
}
