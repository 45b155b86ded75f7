// key: compiler.warn.serial.method.parameter.type
// rule: readObject takes an ObjectInputStream, and writeObject an ObjectOutputStream.
// jls: 8.4.1
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    private void readObject(java.io.InputStream in) {}
}
