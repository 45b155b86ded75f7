// key: compiler.warn.ineffectual.serial.method.enum
// rule: An enum constant is serialized by its name alone.
// jls: 8.9
// options: -Xlint:serial

enum Level {
    LOW;
    private void readObjectNoData() {}
}
