// key: compiler.err.expected.module
// rule: 'open' starts only a module declaration.
// jls: 7.7

open class ExpectedModule {}
