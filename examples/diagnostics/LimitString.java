// key: compiler.err.limit.string
// rule: A string constant has at most 65,534 characters (JVMS 4.4.7).

class LimitString {
  String s = ""
      // repeat: 4096
      + "0123456789abcdef"
      ;
}
