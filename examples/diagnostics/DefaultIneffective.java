// key: compiler.warn.default.ineffective
// rule: Serialization does not look for its methods in interfaces.
// jls: 9.4
// options: -Xlint:serial

interface Note extends java.io.Serializable {
    default Object readResolve() {
        return this;
    }
}
