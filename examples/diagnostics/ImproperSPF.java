// key: compiler.warn.improper.SPF
// rule: serialPersistentFields is private, static and final.
// jls: 8.3.1
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    static java.io.ObjectStreamField[] serialPersistentFields;
}
