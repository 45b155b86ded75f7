// key: compiler.err.cant.select.static.class.from.param.type
// rule: A static member class does not depend on the type arguments of the class around it.
// jls: 4.5

class Tree<T> {
    static class Leaf {}
    Tree<String>.Leaf leaf;
}
