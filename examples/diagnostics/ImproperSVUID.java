// key: compiler.warn.improper.SVUID
// rule: A serialVersionUID is static and final.
// jls: 8.3.1
// options: -Xlint:serial

class Note implements java.io.Serializable {
    final long serialVersionUID = 1;
}
