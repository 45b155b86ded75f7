// key: compiler.err.cant.inherit.from.final
// rule: A final class has no subclasses.
// jls: 8.1.4

final class Coin {}

class Token extends Coin {}
