// key: compiler.warn.long.SVUID
// rule: A serialVersionUID is a long.
// jls: 8.3
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final int serialVersionUID = 1;
}
