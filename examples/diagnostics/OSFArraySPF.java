// key: compiler.warn.OSF.array.SPF
// rule: serialPersistentFields is an array of ObjectStreamField.
// jls: 8.3
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    private static final String[] serialPersistentFields = {};
}
