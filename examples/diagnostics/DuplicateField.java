// key: compiler.err.already.defined
// rule: Two members of one kind in a class, or two variables in one scope, cannot share a name.
// jls: 8.3

class Point {
    int x;
    long x;
}
