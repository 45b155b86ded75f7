// key: compiler.warn.non.serializable.instance.field
// rule: A field of a serializable class is serializable or transient.
// jls: 8.3.1.3
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    Thread author;
}
