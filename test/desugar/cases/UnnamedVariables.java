// A lambda's parameter and a resource need names once they are lowered.
public class UnnamedVariables {
    public static void main(String[] args) throws Exception {
        java.util.function.IntFunction<String> fixed = _ -> "same";
        try (AutoCloseable _ = () -> System.out.println("closed")) { System.out.println(fixed.apply(1)); }
    }
}
