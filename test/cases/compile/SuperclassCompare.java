// release: 21
class SuperclassCompare {
    boolean isRecord() { return getClass().getSuperclass() == Record.class; }
}
