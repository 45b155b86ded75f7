// key: compiler.err.static.methods.cannot.be.annotated.with.override
// rule: A static method overrides nothing.
// jls: 9.6.4.4

class Tool {
    @Override static void use() {}
}
