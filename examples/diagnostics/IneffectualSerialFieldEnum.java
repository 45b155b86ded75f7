// key: compiler.warn.ineffectual.serial.field.enum
// rule: An enum constant is serialized by its name alone.
// jls: 8.9
// options: -Xlint:serial

enum Level {
    LOW;
    static final long serialVersionUID = 1;
}
