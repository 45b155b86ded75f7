// key: compiler.warn.serial.method.one.arg
// rule: readObject and writeObject have one parameter.
// jls: 8.4.1
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    private void readObject() {}
}
