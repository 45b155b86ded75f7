import java.util.*;

public class WrongInput {
    public static void main(String[] args) {
        Scanner in = new Scanner(System.in);
        while (in.hasNext()) {
            try {
                System.out.println(100 / in.nextInt());
            } catch (InputMismatchException e) {
                String word = in.next();
                try {
                    System.out.println(Double.parseDouble(word));
                } catch (NumberFormatException again) {
                    System.err.println(again);
                }
            } catch (ArithmeticException e) {
                System.out.println(e.getMessage());
            }
        }
        System.exit(3);
    }
}
