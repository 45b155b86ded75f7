// key: compiler.err.annotation.type.not.applicable.to.type
// rule: An annotation on a type needs the target TYPE_USE.
// jls: 9.7.4

class Shelf {
    java.util.List<@Override String> books;
}
