// key: compiler.err.mod.not.allowed.here
// rule: Each kind of declaration allows only some modifiers.
// jls: 8.1.1

private class Secret {}
