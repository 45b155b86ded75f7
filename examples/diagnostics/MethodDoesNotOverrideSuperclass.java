// key: compiler.err.method.does.not.override.superclass
// rule: A method marked @Override overrides or implements a method of a supertype.
// jls: 9.6.4.4

class Point {
    @Override public boolean equals(Point other) {
        return true;
    }
}
