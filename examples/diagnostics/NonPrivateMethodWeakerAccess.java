// key: compiler.warn.non.private.method.weaker.access
// rule: Serialization calls this method only if it is private, which an implementation of an interface method cannot be.
// jls: 9.4
// options: -Xlint:serial

interface Note extends java.io.Serializable {
    void readObjectNoData();
}
