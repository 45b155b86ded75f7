// release: 14
// A lambda shows javac's temporaries to the debugger. Their numbers run on through an expression body.
import java.util.function.IntSupplier;

public class TemporaryNames {
    public static void main(String[] args) {
        String text = "a" + args.length;
        switch (text) {
            default -> System.out.println(text);
        }
        IntSupplier expression = () -> switch (text) { case "a0" -> 1; default -> 2; };
        IntSupplier block = () -> { return switch (text) { case "a1" -> 1; default -> 2; }; };
        System.out.println(expression.getAsInt() + block.getAsInt());
    }
}
