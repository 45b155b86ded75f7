// key: compiler.err.illegal.unicode.esc
// rule: A backslash followed by u starts a Unicode escape wherever it stands, even in a comment.
// jls: 3.3

// Saved in C:\users
class IllegalUnicodeEsc {}
