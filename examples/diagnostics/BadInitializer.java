// key: compiler.err.bad.initializer
// rule: An enhanced for statement declares its variable, with a type and a name.
// jls: 14.14.2

class BadInitializer {
  void m() {
    for (word : new String[0]) {}
  }
}
