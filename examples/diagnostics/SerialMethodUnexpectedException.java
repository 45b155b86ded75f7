// key: compiler.warn.serial.method.unexpected.exception
// rule: The methods that serialization calls throw only the exceptions that it expects.
// jls: 8.4.6
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    private void readObjectNoData() throws Exception {}
}
