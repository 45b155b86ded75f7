// release: 21
// Cases that share a component become nested switches. Their code has no source, yet gets lines and variables.
import java.util.function.IntSupplier;

public class MergedRecordPatterns {
    sealed interface Shape {}
    record Dot() implements Shape {}
    record Circle(int radius) implements Shape {}
    record Pair(Shape left, Object right) implements Shape {}

    static int nested(Shape shape, int base) {
        return base + switch (shape) {
            case Pair(
                    Dot(),
                    String text) when text.isEmpty() -> 1;
            case Pair(Dot(), Integer number) -> number;
            case Pair(
                    Pair(Dot(), var inner),
                    Long outer) -> 3;
            case Pair(Pair(Circle(var radius), var inner), Long outer) -> radius;
            case Circle(int radius) when radius > 0 -> 5;
            case Circle(int radius) -> 6;
            default -> {
                yield 7;
            }
        };
    }

    static IntSupplier temporaries(Shape shape, String name) {
        return () -> {
            boolean isRound = (shape) instanceof Circle(int radius);
            int first = switch (name) { case "a" -> 1; default -> 2; };
            switch (name) {
                case "a": switch (name + first) { case "a1": first++; }
            }
            switch ((Shape) switch (shape) { case Object any -> any; }) {
                case Pair(Dot(), var right): first += 1; break;
                case Pair(Circle(int radius), var right): first += radius; break;
                case Dot dot: break;
                default: first += 2;
            }
            return shape instanceof
                    Pair(
                        Circle(int radius), var right) || isRound ? first : 0;
        };
    }

    static String inCaseWithoutPattern(Integer number) {
        return switch (number) {
            case null -> switch ("constant") { case Object any -> any.toString(); };
            case Integer other -> "" instanceof String text ? text + other : "";
        };
    }

    public static void main(String[] args) {
        Shape[] shapes = {
            new Dot(), new Circle(0), new Pair(new Dot(), 2), new Pair(new Circle(4), ""), new Pair(new Pair(new Circle(8), 0), 1L)
        };
        for (Shape shape : shapes) System.out.println(nested(shape, 10) + " " + temporaries(shape, "a").getAsInt());
        System.out.println(inCaseWithoutPattern(null) + inCaseWithoutPattern(1));
    }
}
