package cortado.processing;

/** Constants as Java source. */
final class Literals {
    private Literals() {}

    static String of(Object value) {
        if (value instanceof String text) return quoted(text, '"');
        if (value instanceof Character unit) return quoted(unit.toString(), '\'');
        if (value instanceof Byte number) return "(byte)0x" + hex(number & 0xff, 2);
        if (value instanceof Short) return "(short)" + value;
        if (value instanceof Long) return value + "L";
        if (value instanceof Float number) return floating(number, number.toString(), "f");
        if (value instanceof Double number) return floating(number, number.toString(), "");
        if (value instanceof Integer || value instanceof Boolean) return value.toString();
        throw new IllegalArgumentException("Argument is not a primitive type or a string; it "
                + (value == null ? "is a null value." : "has class " + value.getClass().getName() + "."));
    }

    private static String floating(double number, String digits, String suffix) {
        if (Double.isFinite(number)) return digits + suffix;
        return (Double.isNaN(number) ? "0.0" : number > 0 ? "1.0" : "-1.0") + suffix + "/0.0" + suffix;
    }

    private static String hex(int number, int width) {
        String digits = Integer.toHexString(number);
        return "0".repeat(width - digits.length()) + digits;
    }

    private static String quoted(String text, char quote) {
        StringBuilder literal = new StringBuilder().append(quote);
        for (char unit : text.toCharArray()) {
            int escape = "\b\f\n\r\t\\".indexOf(unit);
            if (escape >= 0) literal.append('\\').append("bfnrt\\".charAt(escape));
            else if (unit == quote) literal.append('\\').append(quote);
            else if (unit >= ' ' && unit <= '~') literal.append(unit);
            else literal.append("\\u").append(hex(unit, 4));
        }
        return literal.append(quote).toString();
    }
}
