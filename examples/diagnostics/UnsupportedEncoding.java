// key: compiler.err.unsupported.encoding
// rule: -encoding takes the name of a character encoding.
// options: -encoding Klingon

class UnsupportedEncoding {}
