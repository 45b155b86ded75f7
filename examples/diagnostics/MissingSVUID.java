// key: compiler.warn.missing.SVUID
// rule: Without a serialVersionUID, almost any change to a class makes its stored objects unreadable.
// jls: 8.1.5
// options: -Xlint:serial

class Note implements java.io.Serializable {}
