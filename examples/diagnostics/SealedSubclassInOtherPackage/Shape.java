// key: compiler.err.class.in.unnamed.module.cant.extend.sealed.in.diff.package
// rule: Outside a named module, a sealed class and its direct subclasses are in one package.
// jls: 8.1.6

package shapes;

public sealed interface Shape permits round.Circle {}
