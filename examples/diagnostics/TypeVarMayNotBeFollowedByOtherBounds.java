// key: compiler.err.type.var.may.not.be.followed.by.other.bounds
// rule: A bound that is a type variable stands alone.
// jls: 4.4

class Pair<T, U extends T & Runnable> {}
