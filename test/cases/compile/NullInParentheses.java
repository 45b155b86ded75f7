// Only a bare `null` gives `ifnull`.
class NullInParentheses {
    boolean test(Object value) {
        return value == (null) || value != null;
    }
}
