// key: compiler.err.class.in.module.cant.extend.sealed.in.diff.module
// rule: A sealed class and its direct subclasses are in one module.
// jls: 8.1.6

package app;

sealed interface Text permits String {}
