// key: compiler.warn.override.equals.but.not.hashcode
// rule: Objects that are equal must have equal hash codes.
// jls: 4.3.2
// options: -Xlint:overrides

class Point {
    public boolean equals(Object other) {
        return other instanceof Point;
    }
}
