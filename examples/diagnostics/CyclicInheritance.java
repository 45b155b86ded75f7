// key: compiler.err.cyclic.inheritance
// rule: A class cannot be its own supertype, directly or through others.
// jls: 8.1.4

class Hen extends Egg {}

class Egg extends Hen {}
