// key: compiler.err.limit.string.overflow
// rule: A string constant or name takes at most 65,535 bytes in modified UTF-8 (JVMS 4.4.7).

class LimitStringOverflow {
  String s = ""
      // repeat: 4096
      + "\u20ac\u20ac\u20ac\u20ac\u20ac\u20ac"
      ;
}
