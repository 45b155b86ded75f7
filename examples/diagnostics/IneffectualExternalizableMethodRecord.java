// key: compiler.warn.ineffectual.externalizable.method.record
// rule: A record is serialized by its components alone.
// jls: 8.10
// options: -Xlint:serial

import java.io.*;

record Point() implements Externalizable {
    public void writeExternal(ObjectOutput out) {}
    public void readExternal(ObjectInput in) {}
}
