// key: compiler.err.repeated.modifier
// rule: A modifier is given at most once.
// jls: 8.1.1

final final class RepeatedModifier {}
