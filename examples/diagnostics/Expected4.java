// key: compiler.err.expected4
// rule: In a package, a file holds only classes and interfaces after its imports.
// jls: 7.6

package p;

class Expected4 {}
}
