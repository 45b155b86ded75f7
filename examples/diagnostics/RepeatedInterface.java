// key: compiler.err.repeated.interface
// rule: An interface is named only once among the direct supertypes.
// jls: 8.1.5

class Sheep implements Cloneable, Cloneable {}
