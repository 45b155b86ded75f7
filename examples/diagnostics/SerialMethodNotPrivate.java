// key: compiler.warn.serial.method.not.private
// rule: readObject, readObjectNoData and writeObject are private.
// jls: 8.4.3
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    void readObjectNoData() {}
}
