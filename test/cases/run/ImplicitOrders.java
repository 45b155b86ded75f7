// release: 17
// Orders that only javac's output defines: constructors of records, slots of pattern variables, thrown types.
import java.util.Arrays;

public class ImplicitOrders {
    record Range(int low, int high) {
        int length() {
            return high - low;
        }

        Range(int high) {
            this(0, high);
        }
    }

    static class Risky {
        Risky() throws IllegalStateException {}
    }

    static int size(Object value) {
        if (value instanceof String text) {
            return text.length();
        } else if (value instanceof Range range) {
            System.out.println(range);
        } else {
            throw new IllegalArgumentException();
        }
        return 0;
    }

    public static void main(String[] args) {
        Object risky = new Risky() {
            {
                try {
                    size(new Range(2));
                } catch (RuntimeException e) {
                    System.out.println(e);
                }
            }
        };
        System.out.println(Arrays.toString(risky.getClass().getDeclaredConstructors()[0].getExceptionTypes()));
    }
}
