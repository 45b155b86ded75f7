// key: compiler.err.cant.resolve
// rule: A name must refer to a declaration that is in scope.
// jls: 6.5

class CantResolve extends Missing {}
