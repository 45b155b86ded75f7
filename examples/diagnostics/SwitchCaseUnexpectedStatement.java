// key: compiler.err.switch.case.unexpected.statement
// rule: A switch rule has an expression, a block or a throw statement.
// jls: 14.11.1

class SwitchCaseUnexpectedStatement {
  void m() {
    switch (1) { default -> return; }
  }
}
