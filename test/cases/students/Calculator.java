import java.util.*;
import java.util.function.DoubleBinaryOperator;

public class Calculator {
    static final Map<String, DoubleBinaryOperator> OPERATORS =
            Map.of("+", Double::sum, "-", (a, b) -> a - b, "*", (a, b) -> a * b, "/", (a, b) -> a / b, "^", Math::pow);

    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        while (in.hasNextLine()) {
            Stack<Double> stack = new Stack<>();
            try {
                for (String token : in.nextLine().trim().split(" +")) {
                    if (OPERATORS.containsKey(token)) {
                        double right = stack.pop();
                        stack.push(OPERATORS.get(token).applyAsDouble(stack.pop(), right));
                    } else stack.push(Double.valueOf(token));
                }
                System.out.println("= " + stack.peek());
            } catch (EmptyStackException | NumberFormatException e) {
                System.out.println("Error: " + e);
            }
        }
    }
}
