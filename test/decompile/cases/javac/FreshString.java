// Prints false. The concatenation must not come back as a constant expression.
public class FreshString {
    public static void main(String[] args) {
        String other = "to";
        System.out.println((true ? "to" : other) + "ken" == "token");
    }
}
