// key: compiler.warn.constant.SVUID
// rule: A serialVersionUID is a constant.
// jls: 8.3.1
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = System.nanoTime();
}
