// key: compiler.err.no.annotations.on.dot.class
// rule: The type in a class literal has no annotations.
// jls: 15.8.2

class NoAnnotationsOnDotClass {
  Object type = int @Deprecated [].class;
}
