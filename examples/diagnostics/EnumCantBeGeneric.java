// key: compiler.err.enum.cant.be.generic
// rule: An enum class has no type parameters.
// jls: 8.9

enum EnumCantBeGeneric<T> { A }
