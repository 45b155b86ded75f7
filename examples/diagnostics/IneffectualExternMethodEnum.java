// key: compiler.warn.ineffectual.extern.method.enum
// rule: An enum constant is serialized by its name alone.
// jls: 8.9
// options: -Xlint:serial

import java.io.*;

enum Level implements Externalizable {
    LOW;
    public void writeExternal(ObjectOutput out) {}
    public void readExternal(ObjectInput in) {}
}
