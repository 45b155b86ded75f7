// key: compiler.err.expected.module.or.open
// rule: A module declaration starts with 'module' or 'open module'.
// jls: 7.7

strong module m {}
