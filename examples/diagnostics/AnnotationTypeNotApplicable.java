// key: compiler.err.annotation.type.not.applicable
// rule: An annotation stands only on the kinds of declaration that its @Target lists.
// jls: 9.6.4.1

@Override class Tool {}
