// key: compiler.warn.ineffectual.serial.method.externalizable
// rule: An Externalizable class is read by readExternal alone.
// jls: 8.4
// options: -Xlint:serial

abstract class Note implements java.io.Externalizable {
    static final long serialVersionUID = 1;
    public Note() {}
    private void readObjectNoData() {}
}
