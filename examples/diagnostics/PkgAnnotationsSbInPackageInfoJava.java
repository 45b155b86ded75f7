// key: compiler.err.pkg.annotations.sb.in.package-info.java
// rule: The annotations of a package are in its package-info.java.
// jls: 7.4.1

@Deprecated package legacy;

class Tool {}
