// key: compiler.warn.SPF.null.init
// rule: A serialPersistentFields that is null is ignored.
// jls: 8.3.2
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    private static final java.io.ObjectStreamField[] serialPersistentFields = null;
}
