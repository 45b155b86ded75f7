// key: compiler.warn.raw.class.use
// rule: A generic class that is used without type arguments loses its type checks.
// jls: 4.8
// options: -Xlint:rawtypes

class Shelf {
    java.util.List books;
}
