// key: compiler.err.illegal.combination.of.modifiers
// rule: Some modifiers contradict each other, such as abstract and final.
// jls: 8.1.1

abstract final class Shape {}
