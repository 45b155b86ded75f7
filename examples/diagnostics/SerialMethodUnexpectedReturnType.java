// key: compiler.warn.serial.method.unexpected.return.type
// rule: readResolve and writeReplace return Object, and the other methods that serialization calls are void.
// jls: 8.4.5
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    Note readResolve() {
        return this;
    }
}
