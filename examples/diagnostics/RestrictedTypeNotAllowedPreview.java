// key: compiler.warn.restricted.type.not.allowed.preview
// rule: 'record', 'sealed' and 'permits' cannot name a type in later releases.
// jls: 3.9
// options: --release 11

class record {}
