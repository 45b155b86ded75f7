// key: compiler.err.pattern.or.enum.req
// rule: In a switch on a reference type, a label is a pattern or an enum constant.
// jls: 14.11.1

class PatternOrEnumReq {
  void m(Object o, Object other) {
    switch (o) {
      case other -> {}
      default -> {}
    }
  }
}
