// key: compiler.warn.ineffectual.serial.field.interface
// rule: Serialization does not look for serialPersistentFields in interfaces.
// jls: 9.3
// options: -Xlint:serial

interface Note extends java.io.Serializable {
    java.io.ObjectStreamField[] serialPersistentFields = {};
}
