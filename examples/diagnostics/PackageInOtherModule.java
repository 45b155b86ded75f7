// key: compiler.err.package.in.other.module
// rule: A package that a readable module exports cannot be declared again.
// jls: 7.4.3

package java.util;

class PackageInOtherModule {}
