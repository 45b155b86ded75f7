// release: 22
// A named and an unnamed pattern are never merged, and a constant variable needs no temporary.
public class UnnamedPatterns {
    sealed interface Shape {}
    record Dot() implements Shape {}
    record Pair(Shape left, Object right) implements Shape {}

    static int rank(Shape shape) {
        return switch (shape) {
            case Pair(Pair _, Integer number) -> number;
            case Pair(Pair(Dot(), _), String _) -> 2;
            case Pair(Pair(Pair _, _), String text) -> text.length();
            default -> 0;
        };
    }

    record Tagged(int tag, Object value) {}

    // The last case that takes every `int` stays apart from its neighbours.
    static int size(Tagged tagged) {
        return switch (tagged) {
            case Tagged(int tag, String _) -> tag;
            case Tagged(int tag, Integer _) -> tag + 1;
            case Tagged(int tag,
                Pair(Dot _, _)) -> tag + 2;
            default -> 0;
        };
    }

    public static void main(String[] args) {
        Shape inner = new Pair(new Dot(), null);
        System.out.println(rank(new Pair(inner, 1)) + " " + rank(new Pair(inner, "")));
        System.out.println(rank(new Pair(new Pair(inner, 0), "abc")) + " " + rank(inner));
        System.out.println(size(new Tagged(1, 5)) + " " + size(new Tagged(1, inner)));
        final String constant = "read from its slot";
        if (constant instanceof CharSequence text) System.out.println(text);
    }
}
