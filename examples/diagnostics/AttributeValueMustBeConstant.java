// key: compiler.err.attribute.value.must.be.constant
// rule: An element of a primitive type or String takes a constant expression.
// jls: 9.7.1

class Tool {
    static String version = "9";
    @Deprecated(since = version) void use() {}
}
