// key: compiler.err.no.pkg.in.module-info.java
// rule: module-info.java belongs to no package.
// jls: 7.3

package p;

module m {
}
