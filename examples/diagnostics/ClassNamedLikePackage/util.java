// key: compiler.err.clash.with.pkg.of.same.name
// key: compiler.err.pkg.clashes.with.class.of.same.name
// rule: A package cannot hold both a class and a subpackage of one name.
// jls: 7.1

package app;

class util {}
