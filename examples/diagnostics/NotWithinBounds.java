// key: compiler.err.not.within.bounds
// rule: A type argument is a subtype of its parameter's bounds.
// jls: 4.5

class Sum<T extends Number> {
    Sum<String> words;
}
