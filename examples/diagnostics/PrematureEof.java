// key: compiler.err.premature.eof
// rule: Every brace must be closed before the end of the file.
// jls: 19

class PrematureEof {
