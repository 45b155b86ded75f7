// key: compiler.warn.non.serializable.instance.field.array
// rule: An array in a serializable class has serializable elements, or is transient.
// jls: 8.3.1.3
// options: -Xlint:serial

class Note implements java.io.Serializable {
    static final long serialVersionUID = 1;
    Thread[] authors;
}
