// key: compiler.err.does.not.override.abstract
class GenericMethodImplementedByInherited {
    interface Source { <R> R next(); }
    static class Legacy { public Object next() { return "s"; } }
    static class Adapter extends Legacy implements Source {}
}
