/** Differentiates and simplifies expressions: small records, and switches on their patterns. */
public class PatternSwitches {
    sealed interface Term {}
    record Constant(int value) implements Term {}
    record Variable() implements Term {}
    record Sum(Term left, Term right) implements Term {}
    record Product(Term left, Term right) implements Term {}

    static Term derive(Term term) {
        return switch (term) {
            case Constant c -> new Constant(0);
            case Variable v -> new Constant(1);
            case Sum(Term a, Term b) -> simplify(new Sum(derive(a), derive(b)));
            case Product(Term a, Term b) -> simplify(new Sum(simplify(new Product(derive(a), b)), simplify(new Product(a, derive(b)))));
        };
    }

    static Term simplify(Term term) {
        return switch (term) {
            case Sum(Constant(int a), Constant(int b)) -> new Constant(a + b);
            case Sum(Constant(int a), Term b) when a == 0 -> b;
            case Product(Constant(int a), Term b) when a == 0 -> new Constant(0);
            case Product(Term a, Constant(int b)) when b == 1 -> a;
            default -> term;
        };
    }

    static int evaluate(Term term, int x) {
        return switch (term) {
            case Constant(int value) -> value;
            case Variable v -> x;
            case Sum(Term a, Term b) -> evaluate(a, x) + evaluate(b, x);
            case Product(Term a, Term b) -> evaluate(a, x) * evaluate(b, x);
        };
    }

    static Term build(int depth, int seed) {
        if (depth == 0) return seed % 3 == 0 ? new Constant(seed % 5) : new Variable();
        Term a = build(depth - 1, seed * 7 % 1009), b = build(depth - 1, seed + 11);
        return seed % 2 == 0 ? new Sum(a, b) : new Product(a, b);
    }

    public static void main(String[] args) {
        int checksum = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) checksum += evaluate(derive(derive(build(9, round))), round);
        System.out.println(checksum);
    }
}
