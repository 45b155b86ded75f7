// key: compiler.warn.serial.concrete.instance.method
// rule: readResolve and writeReplace are instance methods with a body.
// jls: 8.4.3
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    static Object readResolve() {
        return null;
    }
}
