// key: compiler.warn.empty.if
// rule: A semicolon right after the condition of an if is most likely a slip.
// jls: 14.9
// options: -Xlint:empty

class Door {
    void open(boolean locked) {
        if (locked);
    }
}
