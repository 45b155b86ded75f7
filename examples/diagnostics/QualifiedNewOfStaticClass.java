// key: compiler.err.qualified.new.of.static.class
// rule: A static nested class has no outer instance.
// jls: 15.9.1

class QualifiedNewOfStaticClass {
  static class Nested {}

  Object o = this.new Nested();
}
