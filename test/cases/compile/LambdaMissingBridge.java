public class LambdaMissingBridge {
    interface Printer<V> {
        void print(V value);
        default void print(Integer value) { System.out.println("default"); }
    }
    public static void main(String[] args) {
        Printer<Integer> typed = v -> System.out.println("lambda");
        Printer<?> any = typed;
        any.print(Integer.valueOf(1));
    }
}
