// key: compiler.err.non.sealed.with.no.sealed.supertype
// rule: Only a direct subclass of a sealed class can be non-sealed.
// jls: 8.1.1.2

non-sealed class Shape {}
