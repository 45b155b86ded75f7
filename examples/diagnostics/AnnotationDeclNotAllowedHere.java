// key: compiler.err.annotation.decl.not.allowed.here
// rule: An annotation interface is not declared inside a block.
// jls: 14.3

class Tool {
    void use() {
        @interface Marker {}
    }
}
