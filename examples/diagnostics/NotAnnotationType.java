// key: compiler.err.not.annotation.type
// rule: Only an annotation interface can be used as an annotation.
// jls: 9.7.1

interface Marker extends java.lang.annotation.Annotation {}

@Marker class Tool {}
