// key: compiler.err.use.of.underscore.not.allowed.with.brackets
// rule: The brackets of an unnamed variable are part of its type.
// jls: 14.4

class UseOfUnderscoreNotAllowedWithBrackets {
  void m() {
    int _[] = {1};
  }
}
