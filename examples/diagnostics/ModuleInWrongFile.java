// key: compiler.err.module.decl.sb.in.module-info.java
// rule: A module is declared in a file named module-info.java.
// jls: 7.7

module m {
}
