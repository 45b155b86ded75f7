// key: compiler.err.incompatible.diff.ret.same.type
// rule: Methods that type arguments give the same signature must agree on their result.
// jls: 9.4.1.3

interface Parser<T> {
    int parse(T input);
    long parse(String input);
}

interface TextParser extends Parser<String> {}
