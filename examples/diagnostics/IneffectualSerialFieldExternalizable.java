// key: compiler.warn.ineffectual.serial.field.externalizable
// rule: An Externalizable class writes its fields itself.
// jls: 8.3
// options: -Xlint:serial

import java.io.*;

abstract class Note implements Externalizable {
    static final long serialVersionUID = 1;
    private static final ObjectStreamField[] serialPersistentFields = {};
    public Note() {}
}
