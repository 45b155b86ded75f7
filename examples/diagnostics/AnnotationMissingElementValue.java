// key: compiler.err.annotation.missing.element.value
// rule: The elements of an annotation's array are separated by commas, and a brace ends them.
// jls: 9.7.1

@SuppressWarnings({"cast") class AnnotationMissingElementValue {}
