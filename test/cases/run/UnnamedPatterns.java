// release: 22
// A named and an unnamed pattern are never merged.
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

    public static void main(String[] args) {
        Shape inner = new Pair(new Dot(), null);
        System.out.println(rank(new Pair(inner, 1)) + " " + rank(new Pair(inner, "")));
        System.out.println(rank(new Pair(new Pair(inner, 0), "abc")) + " " + rank(inner));
    }
}
