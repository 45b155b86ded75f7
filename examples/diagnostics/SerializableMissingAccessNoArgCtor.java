// key: compiler.warn.serializable.missing.access.no.arg.ctor
// rule: Deserialization calls the constructor without parameters of the first superclass that is not serializable.
// jls: 8.8
// options: -Xlint:serial

class Paper {
    private Paper() {}
    static class Note extends Paper implements java.io.Serializable {
        static final long serialVersionUID = 1;
    }
}
