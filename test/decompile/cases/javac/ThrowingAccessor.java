// Prints MatchException, even if the patterns come back as tests.
public class ThrowingAccessor {
    sealed interface Slot { }
    record Empty() implements Slot { }
    record Full(Span span) implements Slot { }
    record Span(int from, int to) { public int from() { throw new IllegalStateException(); } }
    record Row(Slot slot) { }
    static int width(Row row) {
        return switch (row) {
            case Row(Full(Span(int from, int to))) when to > from -> to - from;
            case Row(Full(Span span)) -> span.to();
            case Row(Empty _) -> 0;
        };
    }
    public static void main(String[] args) {
        try { width(new Row(new Full(new Span(1, 2)))); } catch (RuntimeException e) { System.out.println(e.getClass().getSimpleName()); }
    }
}
