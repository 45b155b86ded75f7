// key: compiler.err.string.const.req
// rule: In a switch on a string, a label is a constant that is known at compile time.
// jls: 14.11.1

class StringConstReq {
  void m(String word, String other) {
    switch (word) {
      case other -> {}
    }
  }
}
