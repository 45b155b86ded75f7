// key: compiler.err.warnings.and.werror
// key: compiler.warn.finally.cannot.complete
// rule: With -Werror, any warning fails the compilation.
// options: -Werror -Xlint:finally

class WarningsAndWerror {
  void m() {
    try {} finally { return; }
  }
}
