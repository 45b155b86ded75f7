// key: compiler.err.unclosed.comment
// key: compiler.err.premature.eof
// rule: A comment that starts with a slash and a star must be closed.
// jls: 3.7

class UnclosedComment {}
/* The end.
