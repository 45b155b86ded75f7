// key: compiler.err.enum.no.subclassing
// rule: Only enums extend Enum.
// jls: 8.1.4

class Level extends Enum<Level> {}
