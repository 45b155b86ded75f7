// key: compiler.err.unreported.exception.default.constructor
// rule: A default constructor has no throws clause, so the superclass constructor must throw no checked exception.
// jls: 8.8.9

class Base {
  Base() throws Exception {}
}

class UnreportedExceptionDefaultConstructor extends Base {}
