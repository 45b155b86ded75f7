/** Prints a letter for each code point: A for no part of a name, B a letter, C a digit, D another part, E ignorable. */
public class Characters {
    public static void main(String[] args) {
        StringBuilder classes = new StringBuilder();
        for (int code = 0; code <= Character.MAX_CODE_POINT; code++) {
            classes.append(
                Character.isJavaIdentifierStart(code) ? 'B'
                : Character.isDigit(code) ? 'C'
                : Character.isIdentifierIgnorable(code) ? 'E'
                : Character.isJavaIdentifierPart(code) ? 'D' : 'A');
        }
        System.out.print(classes);
    }
}
