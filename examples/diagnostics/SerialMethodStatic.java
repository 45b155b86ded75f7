// key: compiler.warn.serial.method.static
// rule: readObject, readObjectNoData and writeObject are instance methods.
// jls: 8.4.3
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    private static void readObjectNoData() {}
}
