// key: compiler.err.duplicate.class
// rule: A package has only one top-level class of each name.
// jls: 7.6

class Twin {}

class Twin {}
