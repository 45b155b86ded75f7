// key: compiler.warn.ineffectual.serial.field.record
// rule: A record is serialized by its components alone.
// jls: 8.10
// options: -Xlint:serial

record Point() implements java.io.Serializable {
    private static final java.io.ObjectStreamField[] serialPersistentFields = {};
}
