// key: compiler.warn.ineffectual.serial.method.record
// rule: A record is serialized by its components alone.
// jls: 8.10
// options: -Xlint:serial

record Point() implements java.io.Serializable {
    private void readObjectNoData() {}
}
