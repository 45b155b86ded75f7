// release: 17
// A finalizer that yields replaces the result of a switch, also where the switch is a condition.
public class FinalizerYields {
    static boolean no() {
        return false;
    }

    public static void main(String[] args) {
        if (switch (args.length) {
            case 0:
                try {
                    yield no();
                } finally {
                    yield true;
                }
            default:
                yield no();
        }) {
            System.out.println("replaced");
        }
    }
}
