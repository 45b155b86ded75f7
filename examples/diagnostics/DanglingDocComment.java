// key: compiler.warn.dangling.doc.comment
// rule: Only the last documentation comment directly before a declaration documents it.
// options: -Xlint:dangling-doc-comments

/** Lost. */
/** Kept. */
class DanglingDocComment {}
