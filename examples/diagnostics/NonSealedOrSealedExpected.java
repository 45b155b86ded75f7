// key: compiler.err.non.sealed.or.sealed.expected
// rule: An interface that extends a sealed one says whether it is sealed too.
// jls: 9.1.1.4

sealed interface Shape {}

interface Round extends Shape {}
