// key: compiler.warn.serial.method.no.args
// rule: readObjectNoData, readResolve and writeReplace have no parameters.
// jls: 8.4.1
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    private void readObjectNoData(int version) {}
}
