// key: compiler.err.enum.types.not.extensible
// key: compiler.err.cant.inherit.from.final
// rule: An enum has no subclasses but the bodies of its constants.
// jls: 8.9

enum Level {
    LOW
}

class Higher extends Level {}
